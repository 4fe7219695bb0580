namespace Mining.Speech;

/// <summary>Values over time: one row a frame.</summary>
public sealed class Matrix(float[] values, int columns)
{
    public Matrix(int rows, int columns)
        : this(new float[checked(rows * columns)], columns)
    {
    }

    public float[] Values => values;

    public int Columns => columns;

    public int Rows => values.Length / columns;

    public Span<float> this[int row] => values.AsSpan(row * columns, columns);

    /// <summary>The values of the rows from <paramref name="start"/> up to <paramref name="end"/>, in place.</summary>
    public Span<float> Slice(int start, int end) => values.AsSpan(start * columns, (end - start) * columns);
}
