using Microsoft.ML.OnnxRuntime;
using Mining.Speech;
using Mining.Speech.Models;

namespace Mining.Training.Networks;

/// <summary>The two passes in ONNX Runtime, which serves any device and any shape.</summary>
internal sealed class OnnxBackpropagation(Network network, Device device) : Backpropagation
{
    private readonly InferenceSession forward = OnnxSessions.Open(NetworkGraphs.Forward(network), device);
    private readonly InferenceSession backward = OnnxSessions.Open(NetworkGraphs.Backward(network), device);

    public override double Run(Matrix features, Func<Matrix, double> loss, float[] gradient)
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

    public override void Dispose()
    {
        forward.Dispose();
        backward.Dispose();
        base.Dispose();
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
