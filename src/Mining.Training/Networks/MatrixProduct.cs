using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Training.Networks;

/// <summary>
/// The left factor of a product, read in place. Its rows may be columns in memory, and each may be spliced from several taps.
/// </summary>
/// <param name="depth">The terms of each sum in one tap.</param>
internal readonly ref struct LeftFactor(
    ReadOnlySpan<float> values, int rowStride, int depthStride, int depth, int taps = 1, int tapStride = 0)
{
    public ReadOnlySpan<float> Values { get; } = values;

    public (int Row, int Depth, int Tap) Strides { get; } = (rowStride, depthStride, tapStride);

    public (int Depth, int Taps) Terms { get; } = (depth, taps);

    public static LeftFactor Of(AlignedMatrix matrix) => new(matrix.From(0), matrix.Columns, 1, matrix.Columns);

    /// <summary>Each row stands between the rows a dilation before and after it.</summary>
    public static LeftFactor Spliced(AlignedMatrix matrix, int dilation) =>
        new(matrix.From(-dilation), matrix.Columns, 1, matrix.Columns, Layer.Taps, dilation * matrix.Columns);

    public static LeftFactor Transposed(AlignedMatrix matrix, int firstRow, int rows) =>
        new(matrix.From(firstRow), 1, matrix.Columns, rows);
}

/// <summary>The right factor of a product, in panels of <see cref="MatrixProduct.Panel"/> columns.</summary>
internal readonly ref struct RightFactor(ReadOnlySpan<float> values, int columns, int rowStride, int panelStride)
{
    public ReadOnlySpan<float> Values { get; } = values;

    public int Columns { get; } = columns;

    public (int Row, int Panel) Strides { get; } = (rowStride, panelStride);

    public static RightFactor Of(AlignedMatrix matrix) =>
        new(matrix.From(0), matrix.Columns, matrix.Columns, MatrixProduct.Panel);
}

/// <summary>
/// Matrix multiplication (SGEMM) in AVX-512. In training, a quarter of ONNX Runtime's time goes to copies: it packs the weights
/// for every call, and splices and transposes the frames in memory. This reads them where they lie.
/// </summary>
internal static unsafe class MatrixProduct
{
    public const int Panel = 64;
    public const int TileRows = 6;

    private const int Lanes = 16;

    private static readonly float[] NoBias = new float[Panel];

    public static bool Suits(NetworkShape shape, Device device) =>
        Avx512F.IsSupported && shape.Width % Panel == 0 && shape.Hidden % Panel == 0
        && shape.Width <= Layer.Taps * Features.Width && !OnnxSessions.UsesCuda(device);

    /// <summary>Overwrites the result's rows, of which there are at least <see cref="TileRows"/>.</summary>
    /// <param name="bias">Added to each row, unless it is empty.</param>
    /// <param name="floor">What the results are raised to. Zero makes a rectifier.</param>
    public static void Multiply(
        LeftFactor left, RightFactor right, Span<float> result, ReadOnlySpan<float> bias = default,
        float floor = float.NegativeInfinity)
    {
        var (rows, panels, (depth, taps)) = (result.Length / right.Columns, right.Columns / Panel, left.Terms);
        ArgumentOutOfRangeException.ThrowIfLessThan(rows, TileRows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(right.Columns % Panel, 0);
        ArgumentOutOfRangeException.ThrowIfLessThan(bias.IsEmpty ? right.Columns : bias.Length, right.Columns);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(
            left.Values.Length,
            ((rows - 1) * left.Strides.Row) + ((depth - 1) * left.Strides.Depth) + ((taps - 1) * left.Strides.Tap));
        ArgumentOutOfRangeException.ThrowIfLessThan(
            right.Values.Length, ((panels - 1) * right.Strides.Panel) + (((depth * taps) - 1) * right.Strides.Row) + Panel);
        fixed (float* a = left.Values, b = right.Values, c = result, offsets = bias, zeros = NoBias)
        {
            for (var panel = 0; panel < panels; panel++)
            {
                for (var next = 0; next < rows; next += TileRows)
                {
                    // The last tile overlaps the one before.
                    var row = Math.Min(next, rows - TileRows);
                    Tile(
                        left, a + (row * left.Strides.Row), b + (panel * right.Strides.Panel), right.Strides.Row,
                        bias.IsEmpty ? zeros : offsets + (panel * Panel), c + (row * right.Columns) + (panel * Panel),
                        right.Columns, floor);
                }
            }
        }
    }

    /// <summary>Six rows of one panel, whose 24 vectors of sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(
        in LeftFactor left, float* first, float* b, nint bStride, float* bias, float* result, nint stride, float floor)
    {
        var (b0, b1, b2, b3) = (Load(bias, 0), Load(bias, 1), Load(bias, 2), Load(bias, 3));
        Vector512<float> s00 = b0, s01 = b1, s02 = b2, s03 = b3;
        Vector512<float> s10 = b0, s11 = b1, s12 = b2, s13 = b3;
        Vector512<float> s20 = b0, s21 = b1, s22 = b2, s23 = b3;
        Vector512<float> s30 = b0, s31 = b1, s32 = b2, s33 = b3;
        Vector512<float> s40 = b0, s41 = b1, s42 = b2, s43 = b3;
        Vector512<float> s50 = b0, s51 = b1, s52 = b2, s53 = b3;
        nint row1 = left.Strides.Row, row2 = 2 * row1, row3 = 3 * row1, row4 = 4 * row1, row5 = 5 * row1;
        nint step = left.Strides.Depth;
        for (var tap = 0; tap < left.Terms.Taps; tap++)
        {
            var a = first + (tap * left.Strides.Tap);
            for (var terms = left.Terms.Depth; terms > 0; terms--, a += step, b += bStride)
            {
                (b0, b1, b2, b3) = (Load(b, 0), Load(b, 1), Load(b, 2), Load(b, 3));
                var x = Vector512.Create(a[0]);
                (s00, s01, s02, s03) = (Add(x, b0, s00), Add(x, b1, s01), Add(x, b2, s02), Add(x, b3, s03));
                x = Vector512.Create(a[row1]);
                (s10, s11, s12, s13) = (Add(x, b0, s10), Add(x, b1, s11), Add(x, b2, s12), Add(x, b3, s13));
                x = Vector512.Create(a[row2]);
                (s20, s21, s22, s23) = (Add(x, b0, s20), Add(x, b1, s21), Add(x, b2, s22), Add(x, b3, s23));
                x = Vector512.Create(a[row3]);
                (s30, s31, s32, s33) = (Add(x, b0, s30), Add(x, b1, s31), Add(x, b2, s32), Add(x, b3, s33));
                x = Vector512.Create(a[row4]);
                (s40, s41, s42, s43) = (Add(x, b0, s40), Add(x, b1, s41), Add(x, b2, s42), Add(x, b3, s43));
                x = Vector512.Create(a[row5]);
                (s50, s51, s52, s53) = (Add(x, b0, s50), Add(x, b1, s51), Add(x, b2, s52), Add(x, b3, s53));
            }
        }

        Store(result, s00, s01, s02, s03, floor);
        Store(result + stride, s10, s11, s12, s13, floor);
        Store(result + (2 * stride), s20, s21, s22, s23, floor);
        Store(result + (3 * stride), s30, s31, s32, s33, floor);
        Store(result + (4 * stride), s40, s41, s42, s43, floor);
        Store(result + (5 * stride), s50, s51, s52, s53, floor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Load(float* row, int vector) => Vector512.Load(row + (vector * Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Add(Vector512<float> x, Vector512<float> y, Vector512<float> sum) =>
        Vector512.FusedMultiplyAdd(x, y, sum);

    /// <summary>A sum that is not a number stays so, which the optimiser looks for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(
        float* row, Vector512<float> s0, Vector512<float> s1, Vector512<float> s2, Vector512<float> s3, float floor)
    {
        var least = Vector512.Create(floor);
        Vector512.MaxNative(least, s0).Store(row);
        Vector512.MaxNative(least, s1).Store(row + Lanes);
        Vector512.MaxNative(least, s2).Store(row + (2 * Lanes));
        Vector512.MaxNative(least, s3).Store(row + (3 * Lanes));
    }
}
