using System.Runtime.CompilerServices;

namespace Mining.Training.Networks;

/// <summary>A layer's weights in the panels of a <see cref="MatrixProduct"/>, for the forward and the backward pass.</summary>
/// <param name="taps">How many frames its input is spliced from.</param>
internal sealed class PackedLayer(Layer layer, int taps)
{
    private const int Panel = MatrixProduct.Panel;

    private readonly AlignedMatrix forward = new(Padded(layer.Outputs) / Panel * layer.Inputs, Panel);
    private readonly AlignedMatrix backward = new(Padded(layer.Inputs / taps) / Panel * taps * Padded(layer.Outputs), Panel);

    public Layer Layer => layer;

    /// <summary>Filled up with zeros to whole panels, like the weights.</summary>
    public float[] Bias { get; } = new float[Padded(layer.Outputs)];

    public RightFactor Forward => new(forward.From(0), Bias.Length, Panel, layer.Inputs * Panel);

    /// <summary>From the outputs' gradient, spliced like the inputs, to that of one frame's input.</summary>
    public RightFactor Backward => new(backward.From(0), Padded(layer.Inputs / taps), Panel, taps * Bias.Length * Panel);

    public static int Padded(int columns) => (columns + Panel - 1) / Panel * Panel;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(float[] values)
    {
        values.AsSpan(layer.BiasOffset..layer.End).CopyTo(Bias);
        var width = layer.Inputs / taps;
        for (var first = 0; first < layer.Outputs; first += Panel)
        {
            for (var row = 0; row < layer.Inputs; row++)
            {
                var weights = values.AsSpan(layer.Offset + (row * layer.Outputs) + first, Math.Min(Panel, layer.Outputs - first));
                weights.CopyTo(forward[(first / Panel * layer.Inputs) + row]);

                // A frame is the last tap of the one before it, so the taps are in reverse order.
                var (tap, input) = Math.DivRem(row, width);
                var column = backward.From((((input / Panel * taps) + taps - 1 - tap) * Bias.Length) + first)[(input % Panel)..];
                for (var i = 0; i < weights.Length; i++)
                {
                    column[i * Panel] = weights[i];
                }
            }
        }
    }
}
