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

    private readonly Network network;
    private readonly NewtonSchulz newtonSchulz;

    public Optimiser(Network network, Device device)
    {
        this.network = network;
        newtonSchulz = new NewtonSchulz(network.Layers[..^1], device, usesOnnx: !MatrixProduct.Suits(network.Shape, device));
        Mean = new float[network.Values.Length];
        Square = new float[network.Values.Length];
    }

    /// <summary>The moving mean of the gradient.</summary>
    public float[] Mean { get; }

    /// <summary>The moving mean of its square.</summary>
    public float[] Square { get; }

    /// <summary>Takes step number <paramref name="step"/>, counted from 0, and uses up the gradient.</summary>
    /// <param name="changed">Told of each layer when its weights have changed.</param>
    public void Step(float[] gradient, float norm, float rate, int step, Action<Layer> changed)
    {
        // Only the direction counts, so that one odd batch cannot drown the momentum.
        if (!float.IsNormal(norm))
        {
            return;
        }

        ParallelJobs.Run([.. network.Layers.OrderByDescending(NewtonSchulz.Operations).Select(layer => (Action)(() =>
        {
            var isHidden = layer != network.Layers[^1];
            var own = layer.Offset..(isHidden ? layer.End : gradient.Length);
            TensorPrimitives.Multiply(gradient.AsSpan(own), 1 / norm, gradient.AsSpan(own));
            TensorPrimitives.Lerp(gradient.AsSpan(own), Mean.AsSpan(own), Momentum, Mean.AsSpan(own));
            Adam(gradient, isHidden ? layer.BiasOffset : layer.Offset, own.End.Value, rate, step);
            if (isHidden)
            {
                Muon(gradient, layer, rate);
            }

            changed(layer);
        }))]);
    }

    public void Dispose() => newtonSchulz.Dispose();

    private void Muon(float[] gradient, Layer layer, float rate)
    {
        var range = layer.Offset..layer.BiasOffset;
        var direction = gradient.AsMemory(range);
        TensorPrimitives.Lerp(direction.Span, Mean.AsSpan(range), Momentum, direction.Span);
        TensorPrimitives.Multiply(direction.Span, 1 / (TensorPrimitives.Norm(direction.Span) + 1e-12f), direction.Span);
        newtonSchulz.Apply(layer, direction);

        // This size gives each weight about the step that Adam would, so one rate serves both.
        var size = 0.2f * MathF.Sqrt(Math.Max(layer.Inputs, layer.Outputs));
        var weights = network.Values.AsSpan(range);
        TensorPrimitives.Multiply(weights, 1 - (rate * WeightDecay), weights);
        TensorPrimitives.MultiplyAdd(direction.Span, -rate * size, weights, weights);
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
