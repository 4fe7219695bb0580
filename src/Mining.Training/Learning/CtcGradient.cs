using System.Buffers;
using System.Numerics;
using Mining.Text.Pronunciation;

namespace Mining.Training.Learning;

/// <summary>The CTC (connectionist temporal classification) loss and its gradient, by the forward-backward algorithm.</summary>
internal static class CtcGradient
{
    private const float Impossible = -1e30f;

    // A floor at this logarithm changes no sum, and keeps the vectorised exponential off its slow path for underflow.
    private const float Negligible = -50;

    // Two impossible states stand before the first, so that "one back" and "two back" are plain slices.
    private const int Margin = 2;

    /// <summary>
    /// Overwrites the logits with the gradient of the label's negative log probability, and returns that loss.
    /// A label too long for its frames trains nothing: its gradient and loss are zero.
    /// </summary>
    public static double Compute(Span<float> logits, int labels, int[] label)
    {
        var frames = logits.Length / labels;
        if (frames == 0 || frames < label.Length + label.Zip(label.Skip(1)).Count(pair => pair.First == pair.Second))
        {
            logits.Clear();
            return 0;
        }

        int[] states = [PhoneSet.Blank, .. label.SelectMany(phone => (int[])[phone, PhoneSet.Blank])];
        using var logs = new Table(frames, labels);
        using Table forward = new(frames, Margin + states.Length), backward = new(frames, forward.Columns);
        for (var t = 0; t < frames; t++)
        {
            var row = logits.Slice(t * labels, labels);
            TensorPrimitives.Subtract(row, TensorPrimitives.Max<float>(row), logs[t]);
            TensorPrimitives.Exp(logs[t], row);
            var sum = TensorPrimitives.Sum<float>(row);
            TensorPrimitives.Divide(row, sum, row);
            TensorPrimitives.Subtract(logs[t], MathF.Log(sum), logs[t]);
        }

        var logScale = Sweep(logs, states, forward, backwards: false);
        Sweep(logs, [.. states.Reverse()], backward, backwards: true);
        var share = new float[states.Length];
        for (var t = 0; t < frames; t++)
        {
            var before = forward[t][Margin..];
            var after = backward[t][Margin..];
            var row = logs[t];
            for (var s = 0; s < states.Length; s++)
            {
                share[s] = before[s] + after[^(s + 1)] - row[states[s]];
            }

            TensorPrimitives.Subtract(share, TensorPrimitives.Max<float>(share), share);
            TensorPrimitives.MaxNumber(share, Negligible, share);
            TensorPrimitives.Exp(share, share);
            var total = TensorPrimitives.Sum<float>(share);
            for (var s = 0; s < states.Length; s++)
            {
                logits[(t * labels) + states[s]] -= share[s] / total;
            }
        }

        var (last, previous) = (forward[frames - 1][^1], forward[frames - 1][^2]);
        return -(logScale + Math.Max(last, previous) + Math.Log(1 + Math.Exp(-Math.Abs(last - previous))));
    }

    /// <summary>
    /// Writes the log probability of reaching each state at each frame. Each row is shifted to a maximum of zero, and the result
    /// is the sum of those shifts.
    /// </summary>
    private static double Sweep(Table logs, int[] states, Table table, bool backwards)
    {
        var count = states.Length;
        var (skipCost, sums) = (new float[count + Vector<float>.Count], new float[count + Vector<float>.Count]);
        for (var s = 0; s < count; s++)
        {
            skipCost[s] = s >= 2 && states[s] != states[s - 2] ? 0 : Impossible;
        }

        // The states before this frame, with room for a whole vector after the last.
        var previous = new float[Margin + count + Vector<float>.Count].AsSpan();
        previous.Fill(Impossible);
        previous[Margin] = 0;
        var logScale = 0.0;
        for (var step = 0; step < logs.Rows; step++)
        {
            var t = backwards ? logs.Rows - 1 - step : step;
            table[t][..Margin].Fill(Impossible);
            var sum = table[t][Margin..];
            for (var s = 0; s < count; s += Vector<float>.Count)
            {
                var (stay, next) = (new Vector<float>(previous[(s + Margin)..]), new Vector<float>(previous[(s + 1)..]));
                LogOfSum(stay, next, new Vector<float>(previous[s..]) + new Vector<float>(skipCost, s)).CopyTo(sums, s);
            }

            var row = logs[t];
            for (var s = 0; s < count; s++)
            {
                sum[s] = sums[s] + row[states[s]];
            }

            var best = TensorPrimitives.MaxNumber<float>(sum);
            TensorPrimitives.Subtract(sum, best, sum);
            logScale += best;
            table[t].CopyTo(previous);
        }

        return logScale;
    }

    private static Vector<float> LogOfSum(Vector<float> a, Vector<float> b, Vector<float> c)
    {
        var (high, low) = (Vector.MaxNative(a, b), Vector.MinNative(a, b));
        var (top, middle) = (Vector.MaxNative(high, c), Vector.MinNative(high, c));
        var floor = new Vector<float>(Negligible);
        var others = Vector.Exp(Vector.MaxNative(low - top, floor)) + Vector.Exp(Vector.MaxNative(middle - top, floor));
        return top + Vector.Log(Vector<float>.One + others);
    }

    /// <summary>A row for each frame, in memory that the next clip uses again.</summary>
    private sealed class Table(int rows, int columns) : IDisposable
    {
        private readonly float[] values = ArrayPool<float>.Shared.Rent(rows * columns);

        public int Rows => rows;

        public int Columns => columns;

        public Span<float> this[int row] => values.AsSpan(row * columns, columns);

        public void Dispose() => ArrayPool<float>.Shared.Return(values);
    }
}
