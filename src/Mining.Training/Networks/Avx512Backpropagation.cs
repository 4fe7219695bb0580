using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Mining.Speech;
using Mining.Speech.Audio;

namespace Mining.Training.Networks;

/// <summary>The two passes of <see cref="NetworkGraphs"/>, made of <see cref="MatrixProduct"/>.</summary>
internal sealed class Avx512Backpropagation : Backpropagation
{
    private readonly Network network;
    private readonly PackedLayer[] layers;
    private readonly ConcurrentStack<Activations> spare = [];

    public Avx512Backpropagation(Network network)
    {
        this.network = network;
        layers = [.. network.Layers.Select((layer, at) => new PackedLayer(layer, IsSpliced(at) ? Layer.Taps : 1))];
        Array.ForEach(network.Layers, ReadWeights);
    }

    public override void ReadWeights(Layer layer) => Array.Find(layers, each => each.Layer == layer)!.Read(network.Values);

    public override double Run(Matrix features, Func<Matrix, double> loss, float[] gradient)
    {
        var frames = features.Rows;
        var kept = spare.TryPop(out var used) && used.Input.Rows >= frames ? used : new Activations(network, frames);
        features.Values.CopyTo(kept.Input.From(0));
        ClearAfter(kept.Input, frames);
        Forward(kept, frames);

        var outputs = new Matrix(frames, network.Shape.Outputs);
        for (var frame = 0; frame < frames; frame++)
        {
            kept.Outputs[frame][..outputs.Columns].CopyTo(outputs[frame]);
        }

        var result = loss(outputs);
        for (var frame = 0; frame < frames; frame++)
        {
            outputs[frame].CopyTo(kept.Outputs[frame]);
        }

        Backward(kept, frames, gradient);
        spare.Push(kept);
        return result;
    }

    /// <summary>The rows that a product writes. Those past the last frame mean nothing.</summary>
    private static Span<float> RowsOf(AlignedMatrix matrix, int frames) =>
        matrix.Slice(0, Math.Max(frames, MatrixProduct.TileRows));

    /// <summary>A splice must find zeros past the last frame.</summary>
    private static void ClearAfter(AlignedMatrix matrix, int frames) => matrix.Slice(frames, frames + matrix.Margin).Clear();

    /// <summary>A rectifier passes the gradient where its output is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PassRectifier(Span<float> gradient, Span<float> hidden)
    {
        var slopes = MemoryMarshal.Cast<float, Vector512<float>>(gradient);
        var values = MemoryMarshal.Cast<float, Vector512<float>>(hidden);
        for (var i = 0; i < slopes.Length; i++)
        {
            slopes[i] &= Vector512.GreaterThan(values[i], Vector512<float>.Zero);
        }
    }

    /// <summary>Writes the gradient of a layer's weights and bias, with as many columns as its outputs' gradient has.</summary>
    /// <param name="dilation">That of its splice, or 0 for none.</param>
    private static void Learn(AlignedMatrix input, int dilation, AlignedMatrix slopes, int frames, Span<float> gradient)
    {
        var size = input.Columns * slopes.Columns;
        for (var tap = 0; tap < (dilation > 0 ? Layer.Taps : 1); tap++)
        {
            MatrixProduct.Multiply(
                LeftFactor.Transposed(input, (tap - 1) * dilation, frames), RightFactor.Of(slopes),
                gradient.Slice(tap * size, size));
        }

        var bias = gradient[^slopes.Columns..];
        bias.Clear();
        for (var frame = 0; frame < frames; frame++)
        {
            TensorPrimitives.Add(bias, slopes[frame], bias);
        }
    }

    private bool IsSpliced(int layer) => layer == 0 || (layer % 2 == 1 && layer < network.Layers.Length - 1);

    private void Forward(Activations kept, int frames)
    {
        void Normalise(int block)
        {
            for (var frame = 0; frame < frames; frame++)
            {
                kept.Scales[block][frame] = LayerNorm.Forward(kept.Stream[frame], kept.Added[frame], kept.Normals[block][frame]);
            }

            ClearAfter(kept.Normals[block], frames);
        }

        kept.Stream.Slice(0, frames).Clear();
        MatrixProduct.Multiply(LeftFactor.Spliced(kept.Input, 1), layers[0].Forward, RowsOf(kept.Added, frames), layers[0].Bias);
        foreach (var (block, dilation) in network.Shape.Dilations.Index())
        {
            var (first, second, hidden) = (layers[1 + (2 * block)], layers[2 + (2 * block)], kept.Hidden[block]);
            Normalise(block);
            MatrixProduct.Multiply(
                LeftFactor.Spliced(kept.Normals[block], dilation), first.Forward, RowsOf(hidden, frames), first.Bias, floor: 0);
            MatrixProduct.Multiply(LeftFactor.Of(hidden), second.Forward, RowsOf(kept.Added, frames), second.Bias);
        }

        Normalise(kept.Hidden.Length);
        MatrixProduct.Multiply(
            LeftFactor.Of(kept.Normals[^1]), layers[^1].Forward, RowsOf(kept.Outputs, frames), layers[^1].Bias);
    }

    /// <summary>The buffers of the residual stream and of the outputs now hold their gradients.</summary>
    private void Backward(Activations kept, int frames, float[] gradient)
    {
        Span<float> GradientOf(PackedLayer packed) => gradient.AsSpan(packed.Layer.Offset..packed.Layer.End);
        void PassNorm(int block, LeftFactor slopes, PackedLayer next)
        {
            MatrixProduct.Multiply(slopes, next.Backward, RowsOf(kept.Added, frames));
            for (var frame = 0; frame < frames; frame++)
            {
                LayerNorm.Backward(kept.Added[frame], kept.Normals[block][frame], kept.Scales[block][frame], kept.Stream[frame]);
            }
        }

        var (output, padded) = (layers[^1].Layer, kept.OutputWeights);
        Learn(kept.Normals[^1], 0, kept.Outputs, frames, padded.From(0));
        for (var row = 0; row < padded.Rows; row++)
        {
            padded[row][..output.Outputs].CopyTo(GradientOf(layers[^1])[(row * output.Outputs)..]);
        }

        kept.Stream.Slice(0, frames).Clear();
        PassNorm(kept.Hidden.Length, LeftFactor.Of(kept.Outputs), layers[^1]);
        foreach (var (block, dilation) in network.Shape.Dilations.Index().Reverse())
        {
            var (first, second, slopes) = (layers[1 + (2 * block)], layers[2 + (2 * block)], kept.HiddenGradient);
            Learn(kept.Hidden[block], 0, kept.Stream, frames, GradientOf(second));
            MatrixProduct.Multiply(LeftFactor.Of(kept.Stream), second.Backward, RowsOf(slopes, frames));
            PassRectifier(slopes.Slice(0, frames), kept.Hidden[block].Slice(0, frames));
            ClearAfter(slopes, frames);
            Learn(kept.Normals[block], dilation, slopes, frames, GradientOf(first));
            PassNorm(block, LeftFactor.Spliced(slopes, dilation), first);
        }

        Learn(kept.Input, 1, kept.Stream, frames, GradientOf(layers[0]));
    }

    /// <summary>What one sequence's backward pass reads of its forward pass, and the buffers of both.</summary>
    private sealed class Activations
    {
        public Activations(Network network, int frames)
        {
            // The next sequences are of about the same length.
            var (shape, rows) = (network.Shape, (frames * 5 / 4) + MatrixProduct.TileRows);
            AlignedMatrix Of(int columns) => new(rows, columns, margin: shape.Dilations.Append(1).Max());
            (Input, Stream, Added, HiddenGradient) = (Of(Features.Width), Of(shape.Width), Of(shape.Width), Of(shape.Hidden));
            Normals = [.. shape.Dilations.Append(0).Select(_ => Of(shape.Width))];
            Scales = Array.ConvertAll(Normals, _ => new float[rows]);
            Hidden = [.. shape.Dilations.Select(_ => Of(shape.Hidden))];
            Outputs = Of(PackedLayer.Padded(shape.Outputs));
            OutputWeights = new AlignedMatrix(shape.Width + 1, Outputs.Columns);
        }

        public AlignedMatrix Input { get; }

        public AlignedMatrix Stream { get; }

        public AlignedMatrix Added { get; }

        public AlignedMatrix[] Normals { get; }

        public float[][] Scales { get; }

        public AlignedMatrix[] Hidden { get; }

        public AlignedMatrix HiddenGradient { get; }

        public AlignedMatrix Outputs { get; }

        /// <summary>The gradient of the last layer's weights and bias, in whole panels.</summary>
        public AlignedMatrix OutputWeights { get; }
    }
}
