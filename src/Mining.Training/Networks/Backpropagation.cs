using Microsoft.ML.OnnxRuntime;
using Mining.Speech;
using Mining.Speech.Models;

namespace Mining.Training.Networks;

/// <summary>
/// Runs a network forward and backward in ONNX Runtime, with the loss between the two. Safe to share between threads.
/// </summary>
internal sealed class Backpropagation(Network network, Device device) : IDisposable
{
    private readonly InferenceSession forward = OnnxSessions.Open(NetworkGraphs.Forward(network), device);
    private readonly InferenceSession backward = OnnxSessions.Open(NetworkGraphs.Backward(network), device);

    /// <param name="loss">Gives the loss of the outputs, and overwrites them with its gradient.</param>
    /// <param name="gradient">Receives the gradient, laid out like the network's values.</param>
    public double Run(Matrix features, Func<Matrix, double> loss, float[] gradient)
    {
        using var options = new RunOptions();
        using var values = new Tensors(network, network.Values);
        values.Add(FrameModel.Input, features);
        using var kept = this.forward.Run(options, values.ByName, this.forward.OutputNames);
        var forward = this.forward.OutputNames.Zip(kept).ToDictionary();

        var outputs = new Matrix(forward[FrameModel.Output].GetTensorDataAsSpan<float>().ToArray(), network.Shape.Outputs);
        var result = loss(outputs);
        values.Add(NetworkGraphs.OutputGradient, outputs);

        using var gradients = new Tensors(network, gradient);
        backward.Run(
            options,
            backward.InputNames,
            [.. backward.InputNames.Select(name => forward.GetValueOrDefault(name) ?? values.ByName[name])],
            [.. gradients.ByName.Keys.Select(NetworkGraphs.GradientOf)],
            gradients.ByName.Values);
        return result;
    }

    public void Dispose()
    {
        forward.Dispose();
        backward.Dispose();
    }

    /// <summary>Views of a flat array as the network's tensors, with no copy.</summary>
    private sealed class Tensors : IDisposable
    {
        public Tensors(Network network, float[] values)
        {
            foreach (var layer in network.Layers)
            {
                Add(layer.Weights, values.AsMemory(layer.Offset..layer.BiasOffset), layer.Inputs, layer.Outputs);
                Add(layer.Bias, values.AsMemory(layer.BiasOffset..layer.End), layer.Outputs);
            }
        }

        public Dictionary<string, OrtValue> ByName { get; } = [];

        public void Add(string name, Matrix matrix) => Add(name, matrix.Values, matrix.Rows, matrix.Columns);

        public void Dispose()
        {
            foreach (var value in ByName.Values)
            {
                value.Dispose();
            }
        }

        private void Add(string name, Memory<float> values, params long[] shape) =>
            ByName.Add(name, OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, values, shape));
    }
}
