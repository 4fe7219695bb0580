using System.Numerics.Tensors;
using Mining.Speech;
using Mining.Text.Pronunciation;

namespace Mining.Training.Learning;

/// <summary>Connectionist temporal classification: the loss of a label over all its alignments, and its gradient.</summary>
internal static class Ctc
{
    private const float Impossible = -1e30f;

    // Two impossible states stand before the first, so that "one back" and "two back" are plain slices.
    private const int Margin = 2;

    /// <summary>
    /// Overwrites the logits with the gradient of the label's negative log probability, and returns that loss.
    /// A label too long for its frames teaches nothing: its gradient and loss are zero.
    /// </summary>
    public static double Gradient(Span<float> logits, int labels, int[] label)
    {
        var frames = logits.Length / labels;
        if (frames == 0 || frames < label.Length + label.Zip(label.Skip(1)).Count(pair => pair.First == pair.Second))
        {
            logits.Clear();
            return 0;
        }

        var logs = new Matrix(frames, labels);
        for (var t = 0; t < frames; t++)
        {
            var row = logits.Slice(t * labels, labels);
            TensorPrimitives.Subtract(row, TensorPrimitives.Max<float>(row), logs[t]);
            TensorPrimitives.Exp(logs[t], row);
            var sum = TensorPrimitives.Sum<float>(row);
            TensorPrimitives.Divide(row, sum, row);
            TensorPrimitives.Subtract(logs[t], MathF.Log(sum), logs[t]);
        }

        int[] states = [PhoneSet.Blank, .. label.SelectMany(phone => (int[])[phone, PhoneSet.Blank])];
        var (forward, logScale) = Sweep(logs, states, backwards: false);
        var (backward, _) = Sweep(logs, [.. states.Reverse()], backwards: true);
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

            ExpOfDifference(share, TensorPrimitives.Max<float>(share), share);
            var total = TensorPrimitives.Sum<float>(share);
            for (var s = 0; s < states.Length; s++)
            {
                logits[(t * labels) + states[s]] -= share[s] / total;
            }
        }

        var (last, previous) = (forward[frames - 1][^1], forward[frames - 1][^2]);
        return -(logScale + Math.Max(last, previous) + Math.Log(1 + Math.Exp(-Math.Abs(last - previous))));
    }

    /// <summary>The log probability of reaching each state at each frame. Each row is shifted to a maximum of zero.</summary>
    private static (Matrix Table, double LogScale) Sweep(Matrix logs, int[] states, bool backwards)
    {
        var count = states.Length;
        var table = new Matrix(logs.Rows, Margin + count);
        float[] skipCost = [.. states.Select((state, s) => s >= 2 && state != states[s - 2] ? 0 : Impossible)];
        Span<float> skip = new float[count], top = new float[count], term = new float[count];
        Span<float> previous = [Impossible, Impossible, 0, .. Enumerable.Repeat(Impossible, count - 1)];
        var logScale = 0.0;
        for (var step = 0; step < logs.Rows; step++)
        {
            var t = backwards ? logs.Rows - 1 - step : step;
            table[t][..Margin].Fill(Impossible);
            var sum = table[t][Margin..];
            TensorPrimitives.Add(previous[..count], skipCost, skip);
            TensorPrimitives.MaxNumber(previous[Margin..], previous.Slice(1, count), top);
            TensorPrimitives.MaxNumber(top, skip, top);
            AddExp(previous[Margin..], top, term, sum);
            AddExp(previous.Slice(1, count), top, term, sum);
            AddExp(skip, top, term, sum);
            TensorPrimitives.Log(sum, sum);
            TensorPrimitives.Add(sum, top, sum);
            var row = logs[t];
            for (var s = 0; s < count; s++)
            {
                sum[s] += row[states[s]];
            }

            var best = TensorPrimitives.MaxNumber<float>(sum);
            TensorPrimitives.Subtract(sum, best, sum);
            logScale += best;
            previous = table[t];
        }

        return (table, logScale);
    }

    private static void AddExp(ReadOnlySpan<float> values, ReadOnlySpan<float> top, Span<float> term, Span<float> sum)
    {
        TensorPrimitives.Subtract(values, top, term);
        ExpOfDifference(term, 0, term);
        TensorPrimitives.Add(sum, term, sum);
    }

    /// <summary>The floor changes no sum, and keeps the vectorised exponential off its slow path for underflow.</summary>
    private static void ExpOfDifference(ReadOnlySpan<float> values, float top, Span<float> result)
    {
        TensorPrimitives.Subtract(values, top, result);
        TensorPrimitives.MaxNumber(result, -50f, result);
        TensorPrimitives.Exp(result, result);
    }
}
