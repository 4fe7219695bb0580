using System.Numerics;
using System.Runtime.InteropServices;

namespace Mining.Speech.Adaptation;

/// <summary>
/// An affine transform of one speaker's frame scores, fitted to frames that a first pass has labelled. It does for a CTC model's
/// outputs what fMLLR does for a GMM's features.
/// </summary>
internal sealed class SpeakerTransform
{
    private const int Steps = 20;
    private const float Penalty = 2;

    // A label that scores less than this in a frame has no say in its correction.
    private const float Near = -4;

    // The score of the places that fill a row up to whole vectors.
    private const float Nothing = -60;

    // One row for each input label, and a last for the bias. Rows are too short for a call of a library each.
    private readonly Vector<float>[] weights;
    private readonly Vector<float>[] row;
    private readonly List<(int Label, float Share)> inputs = [];

    private SpeakerTransform(int labels)
    {
        row = new Vector<float>[(labels + Vector<float>.Count - 1) / Vector<float>.Count];
        weights = new Vector<float>[(labels + 1) * row.Length];
    }

    /// <summary>
    /// Logistic regression towards the labels, with a penalty on the weights that keeps little speech from doing much.
    /// </summary>
    public static SpeakerTransform Fit(Matrix scores, IReadOnlyList<(int Frame, int Label)> examples)
    {
        var transform = new SpeakerTransform(scores.Columns);
        var (gradient, curvature) = (new Vector<float>[transform.weights.Length], new Vector<float>[transform.weights.Length]);
        var prepared = examples.Select(example =>
            (example.Frame, example.Label, transform.Inputs(scores[example.Frame]).ToArray()))
            .ToArray();
        var (row, weights) = (transform.row, transform.weights);
        var spread = new Vector<float>[row.Length];
        for (var step = 0; step < Steps; step++)
        {
            TensorPrimitives.Multiply(Floats(weights), Penalty, Floats(gradient));
            Floats(curvature).Fill(Penalty);
            foreach (var (frame, label, input) in prepared)
            {
                transform.Correct(scores[frame], input);
                var total = transform.Odds(row);
                for (var i = 0; i < row.Length; i++)
                {
                    row[i] *= 1 / total;
                    spread[i] = (row[i] - (row[i] * row[i])) * 4;
                }

                Floats(row)[label]--;
                foreach (var (heard, share) in input)
                {
                    AddTo(gradient.AsSpan(heard * row.Length, row.Length), row, share);
                    AddTo(curvature.AsSpan(heard * row.Length, row.Length), spread, share);
                }
            }

            for (var i = 0; i < weights.Length; i++)
            {
                weights[i] -= gradient[i] / curvature[i];
            }
        }

        return transform;
    }

    /// <summary>The log probability of each label in a frame.</summary>
    public void Apply(ReadOnlySpan<float> scores, Span<float> corrected)
    {
        Correct(scores, Inputs(scores));
        var total = Odds(stackalloc Vector<float>[row.Length]);
        TensorPrimitives.Subtract(Floats(row)[..scores.Length], MathF.Log(total), corrected);
    }

    private static Span<float> Floats(Span<Vector<float>> vectors) => MemoryMarshal.Cast<Vector<float>, float>(vectors);

    private static void AddTo(Span<Vector<float>> sum, ReadOnlySpan<Vector<float>> values, float share)
    {
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] += values[i] * share;
        }
    }

    /// <summary>The labels that a frame is near, with shares that add up to one, and the bias. Until the next call.</summary>
    private Span<(int Label, float Share)> Inputs(ReadOnlySpan<float> scores)
    {
        inputs.Clear();
        var sum = 0f;
        for (var label = 0; label < scores.Length; label++)
        {
            if (scores[label] > Near)
            {
                inputs.Add((label, MathF.Exp(scores[label])));
                sum += inputs[^1].Share;
            }
        }

        foreach (ref var input in CollectionsMarshal.AsSpan(inputs))
        {
            input.Share /= sum;
        }

        inputs.Add((scores.Length, 1));
        return CollectionsMarshal.AsSpan(inputs);
    }

    private void Correct(ReadOnlySpan<float> scores, ReadOnlySpan<(int Label, float Share)> near)
    {
        row[^1] = new Vector<float>(Nothing);
        scores.CopyTo(Floats(row));
        foreach (var (heard, share) in near)
        {
            AddTo(row, weights.AsSpan(heard * row.Length, row.Length), share);
        }
    }

    /// <summary>Writes the exponentials of the corrected scores, and gives their sum.</summary>
    private float Odds(Span<Vector<float>> odds)
    {
        var sum = Vector<float>.Zero;
        for (var i = 0; i < odds.Length; i++)
        {
            sum += odds[i] = Vector.Exp(Vector.MaxNative(row[i], new Vector<float>(Nothing)));
        }

        return Vector.Sum(sum);
    }
}
