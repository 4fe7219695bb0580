using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Models;
using Mining.Training.Networks;

namespace Mining.Training.Learning;

/// <summary>
/// Muon for the hidden weight matrices, Adam for the rest. Muon steps along the momentum with its singular values evened
/// out, which suits a training of only some thousand steps.
/// </summary>
internal sealed class Optimiser : IDisposable
{
    private const float Momentum = 0.9f;
    private const float SquareMomentum = 0.98f;
    private const float WeightDecay = 0.1f;
    private const int Iterations = 4;

    private readonly Network network;
    private readonly Dictionary<(int, int), InferenceSession> evening;

    public Optimiser(Network network, Device device)
    {
        this.network = network;
        evening = network.Layers[..^1].Select(layer => (layer.Inputs, layer.Outputs)).Distinct()
            .ToDictionary(shape => shape, shape => OnnxSessions.Open(EveningGraph(shape.Inputs, shape.Outputs), device));
        Mean = new float[network.Values.Length];
        Square = new float[network.Values.Length];
    }

    /// <summary>The moving mean of the gradient.</summary>
    public float[] Mean { get; }

    /// <summary>The moving mean of its square.</summary>
    public float[] Square { get; }

    /// <summary>The multiplications and additions of matrix products that a step takes for a hidden layer.</summary>
    public static double Operations(Layer layer)
    {
        double small = Math.Min(layer.Inputs, layer.Outputs), large = Math.Max(layer.Inputs, layer.Outputs);
        return Iterations * 2 * small * small * (small + (2 * large));
    }

    /// <summary>Takes step number <paramref name="step"/>, counted from 0, and uses up the gradient.</summary>
    public void Step(float[] gradient, float rate, int step)
    {
        // Only the direction counts, so that one odd batch cannot drown the momentum.
        var norm = TensorPrimitives.Norm(gradient);
        if (!float.IsNormal(norm))
        {
            return;
        }

        ParallelJobs.Run([.. network.Layers.OrderByDescending(Operations).Select(layer => (Action)(() =>
        {
            var isHidden = layer != network.Layers[^1];
            var own = layer.Offset..(isHidden ? layer.End : gradient.Length);
            TensorPrimitives.Divide(gradient.AsSpan(own), norm, gradient.AsSpan(own));
            TensorPrimitives.Lerp(gradient.AsSpan(own), Mean.AsSpan(own), Momentum, Mean.AsSpan(own));
            Adam(gradient, isHidden ? layer.BiasOffset : layer.Offset, own.End.Value, rate, step);
            if (isHidden)
            {
                Muon(gradient, layer, rate);
            }
        }))]);
    }

    public void Dispose()
    {
        foreach (var session in evening.Values)
        {
            session.Dispose();
        }
    }

    /// <summary>The quintic Newton-Schulz iteration, on the smaller of the matrix's two Gram matrices.</summary>
    private static byte[] EveningGraph(int rows, int columns)
    {
        var graph = new OnnxGraphBuilder();
        var x = graph.Input("x", rows, columns);
        var tall = rows > columns;
        for (var i = 0; i < Iterations; i++)
        {
            var gram = graph.Op("Gemm", [x, x], [(tall ? "transA" : "transB", 1)]);
            var polynomial = graph.Op("Gemm", [gram, gram, gram], [("alpha", 2.0315f), ("beta", -4.775f)]);
            x = graph.Op("Gemm", tall ? [x, polynomial, x] : [polynomial, x, x], [("beta", 3.4445f)]);
        }

        graph.Output("y", x, rows, columns);
        return graph.ToModel();
    }

    private void Muon(float[] gradient, Layer layer, float rate)
    {
        var range = layer.Offset..layer.BiasOffset;
        var direction = gradient.AsMemory(range);
        TensorPrimitives.Lerp(direction.Span, Mean.AsSpan(range), Momentum, direction.Span);
        TensorPrimitives.Divide(direction.Span, TensorPrimitives.Norm(direction.Span) + 1e-12f, direction.Span);

        using var options = new RunOptions();
        using var input =
            OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, direction, [layer.Inputs, layer.Outputs]);
        using var evened = evening[(layer.Inputs, layer.Outputs)].Run(options, ["x"], [input], ["y"]);

        // This size gives each weight about the step that Adam would, so one rate serves both.
        var size = 0.2f * MathF.Sqrt(Math.Max(layer.Inputs, layer.Outputs));
        var weights = network.Values.AsSpan(range);
        TensorPrimitives.Multiply(weights, 1 - (rate * WeightDecay), weights);
        TensorPrimitives.MultiplyAdd(evened[0].GetTensorDataAsSpan<float>(), -rate * size, weights, weights);
    }

    private void Adam(float[] gradient, int start, int end, float rate, int step)
    {
        var unbiased = rate * MathF.Sqrt(1 - MathF.Pow(SquareMomentum, step + 1)) / (1 - MathF.Pow(Momentum, step + 1));
        for (var i = start; i < end; i++)
        {
            Square[i] = float.Lerp(gradient[i] * gradient[i], Square[i], SquareMomentum);
            network.Values[i] -= unbiased * Mean[i] / (MathF.Sqrt(Square[i]) + 1e-9f);
        }
    }
}
