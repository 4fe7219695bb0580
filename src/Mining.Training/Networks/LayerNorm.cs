using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Mining.Training.Networks;

/// <summary>Layer normalisation with no weights, of a row of whole vectors, and its gradient.</summary>
internal static class LayerNorm
{
    // ONNX's default.
    private const float Epsilon = 1e-5f;

    /// <summary>Adds a block's output to the residual stream and normalises that. Gives the scale that it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Forward(Span<float> stream, ReadOnlySpan<float> added, Span<float> normal)
    {
        var values = Vectors(stream);
        var more = MemoryMarshal.Cast<float, Vector512<float>>(added);
        var result = Vectors(normal);
        var (sum, squares) = (Vector512<float>.Zero, Vector512<float>.Zero);
        for (var i = 0; i < values.Length; i++)
        {
            sum += values[i] += more[i];
        }

        var mean = Vector512.Create(Vector512.Sum(sum) / stream.Length);
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        var scale = 1 / MathF.Sqrt((Vector512.Sum(squares) / stream.Length) + Epsilon);
        for (var i = 0; i < values.Length; i++)
        {
            result[i] = (values[i] - mean) * scale;
        }

        return scale;
    }

    /// <summary>Passes the gradient of the normalised row back, and adds it to that of the residual stream.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(Span<float> gradient, Span<float> normal, float scale, Span<float> stream)
    {
        var slopes = Vectors(gradient);
        var values = Vectors(normal);
        var result = Vectors(stream);
        var (sum, products) = (Vector512<float>.Zero, Vector512<float>.Zero);
        for (var i = 0; i < slopes.Length; i++)
        {
            (sum, products) = (sum + slopes[i], products + (slopes[i] * values[i]));
        }

        var (mean, along) = (Vector512.Create(Vector512.Sum(sum) / stream.Length), Vector512.Sum(products) / stream.Length);
        for (var i = 0; i < slopes.Length; i++)
        {
            result[i] += (slopes[i] - mean - (values[i] * along)) * scale;
        }
    }

    private static Span<Vector512<float>> Vectors(Span<float> row) => MemoryMarshal.Cast<float, Vector512<float>>(row);
}
