using System.Runtime.InteropServices;

namespace Mining.Training.Networks;

/// <summary>A matrix that begins at a cache line, with a margin of rows before and after it. It begins as zeros.</summary>
internal sealed class AlignedMatrix
{
    private const int LineBytes = 64;

    private readonly float[] values;
    private readonly int origin;

    public AlignedMatrix(int rows, int columns, int margin = 0)
    {
        (Rows, Columns, Margin) = (rows, columns, margin);
        values = GC.AllocateArray<float>(((rows + (2 * margin)) * columns) + (LineBytes / sizeof(float)), pinned: true);
        var skew = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) % LineBytes);
        origin = ((LineBytes - skew) / sizeof(float)) + (margin * columns);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Margin { get; }

    public Span<float> this[int row] => values.AsSpan(origin + (row * Columns), Columns);

    /// <summary>Some rows, which may lie in the margins.</summary>
    public Span<float> Slice(int start, int end) => values.AsSpan(origin + (start * Columns), (end - start) * Columns);

    /// <summary>All from a row on.</summary>
    public Span<float> From(int row) => Slice(row, Rows + Margin);
}
