using System.Numerics.Tensors;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Training.Learning;
using Mining.Training.Networks;

namespace Mining.Training.Tests.Networks;

/// <summary>On a processor without AVX-512, .NET emulates the vectors, so these run everywhere.</summary>
public sealed class Avx512BackpropagationTests
{
    [Theory]
    [InlineData(64, 128, 5)]
    [InlineData(128, 64, 70)]
    public void Loss_and_gradient_are_those_of_onnx_runtime_at_any_length_and_after_a_change_of_weights(
        int width, int hidden, int outputs)
    {
        var network = Network.Fresh(new NetworkShape(width, hidden, [1, 3], outputs), new Random(1));
        using var reference = new OnnxBackpropagation(network, Device.Cpu);
        using var passes = new Avx512Backpropagation(network);

        // A shorter sequence finds the longer one's values in its buffers.
        foreach (var frames in (int[])[25, 7, 1, 40, 12])
        {
            TensorPrimitives.MultiplyAdd(Numeric.Noise(network.Values.Length, frames), 0.02f, network.Values, network.Values);
            Array.ForEach(network.Layers, passes.ReadWeights);
            var input = new Matrix(Numeric.Noise(frames * Features.Width, frames), Features.Width);
            var (expected, actual) = (new float[network.Values.Length], new float[network.Values.Length]);
            double Loss(Matrix logits) => CtcGradient.Compute(logits.Values, outputs, [outputs - 1]);

            Assert.Equal(reference.Run(input, Loss, expected), passes.Run(input, Loss, actual), 1e-3);
            foreach (var part in network.Layers.SelectMany(
                each => new[] { each.Offset..each.BiasOffset, each.BiasOffset..each.End }))
            {
                var distance = TensorPrimitives.Distance<float>(expected.AsSpan(part), actual.AsSpan(part));
                Assert.InRange(distance / TensorPrimitives.Norm(expected.AsSpan(part)), 0, 1e-4);
            }
        }
    }

    [Theory]
    [InlineData(200, 64)]
    [InlineData(64, 128)]
    [InlineData(64, 64)]
    public void Newton_schulz_gives_what_onnx_runtime_does(int rows, int columns)
    {
        var (layer, expected) = (new Layer("test", rows, columns, 0), Numeric.Noise(rows * columns, 1));
        TensorPrimitives.Divide(expected, TensorPrimitives.Norm(expected), expected);
        var actual = expected.ToArray();
        using NewtonSchulz reference = new([layer], Device.Cpu, usesOnnx: true), own = new([layer], Device.Cpu, usesOnnx: false);

        reference.Apply(layer, expected);
        own.Apply(layer, actual);

        Assert.InRange(TensorPrimitives.Norm(expected), 4, 10);
        Assert.InRange(TensorPrimitives.Distance<float>(expected, actual), 0, 1e-3);
    }

    [Fact]
    public void A_product_refuses_factors_that_are_too_short_for_its_result()
    {
        var (left, right) = (new AlignedMatrix(6, 64), new AlignedMatrix(64, 64));

        Assert.Throws<ArgumentOutOfRangeException>(
            () => MatrixProduct.Multiply(LeftFactor.Of(left), RightFactor.Of(right), new float[7 * 64]));
        Assert.Throws<ArgumentOutOfRangeException>(
            () => MatrixProduct.Multiply(LeftFactor.Of(left), RightFactor.Of(left), new float[6 * 64]));
    }
}
