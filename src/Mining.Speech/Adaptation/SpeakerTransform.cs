using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mining.Speech.Adaptation;

/// <summary>
/// An affine transform of one speaker's frame scores, fitted to frames that a first pass has labelled. It does for a CTC model's
/// outputs what fMLLR does for a GMM's features.
/// </summary>
internal sealed class SpeakerTransform(TransformInputs inputs)
{
    private const int Steps = 12;
    private const float Momentum = 0.42f;
    private const float Penalty = 2;

    // Scores are clamped to this, as the square of a smaller probability would be a slow subnormal number.
    private const float Widest = 30;

    // One row for each input label. Rows are too short for a call of a library each.
    private readonly Vector<float>[] weights = new Vector<float>[inputs.Labels * inputs.Width];
    private readonly Vector<float>[] bias = new Vector<float>[inputs.Width];
    private readonly Vector<float>[] velocity = new Vector<float>[(inputs.Labels + 1) * inputs.Width];
    private readonly Vector<float>[] corrected = new Vector<float>[inputs.Width];
    private readonly Vector<float>[] odds = new Vector<float>[inputs.Width];

    /// <summary>
    /// Logistic regression towards the labels, with a penalty on the weights that keeps little speech from doing much.
    /// </summary>
    public static SpeakerTransform Fit(TransformInputs inputs, ReadOnlySpan<(int Frame, int Label)> examples)
    {
        // In this order the inner loops have the same length for a long time, which a processor can predict.
        var sorted = examples.ToArray();
        Array.Sort(Array.ConvertAll(sorted, example => inputs.NearLabels(example.Frame).Length), sorted);
        var transform = new SpeakerTransform(inputs);
        var (gradient, curvature) = (new Vector<float>[transform.weights.Length], new Vector<float>[transform.weights.Length]);
        for (var step = 0; step < Steps; step++)
        {
            Array.Clear(gradient);
            Array.Clear(curvature);
            transform.Accumulate(sorted, gradient, curvature);
            transform.Step(gradient, curvature);
        }

        return transform;
    }

    /// <summary>The log probability of each label in a frame.</summary>
    public void Apply(int frame, Span<float> posteriors)
    {
        var total = Correct(frame);
        TensorPrimitives.Subtract(Floats(corrected)[..inputs.Labels], MathF.Log(total), posteriors);
    }

    private static Span<float> Floats(Span<Vector<float>> vectors) => MemoryMarshal.Cast<Vector<float>, float>(vectors);

    /// <summary>Good to four parts in a million. <see cref="Vector.Exp(Vector{float})"/> works in doubles, and is slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Exp(Vector<float> x)
    {
        const float Ln2 = 0.69314718f;
        var octaves = Vector.Round(x * (1 / Ln2));
        var rest = x - (octaves * Ln2);
        var series = Vector.MultiplyAddEstimate(rest, new(1 / 120f), new(1 / 24f));
        series = Vector.MultiplyAddEstimate(series, rest, new(1 / 6f));
        series = Vector.MultiplyAddEstimate(series, rest, new(1 / 2f));
        series = Vector.MultiplyAddEstimate(series, rest, Vector<float>.One);
        series = Vector.MultiplyAddEstimate(series, rest, Vector<float>.One);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Vector.ConvertToInt32Native(octaves) << 23));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(ReadOnlySpan<(int Frame, int Label)> examples, Vector<float>[] gradient, Vector<float>[] curvature)
    {
        var odds = this.odds;
        foreach (var (frame, label) in examples)
        {
            var scale = 1 / Correct(frame);
            foreach (var (heard, share) in inputs.NearLabels(frame))
            {
                var slope = gradient.AsSpan(heard * odds.Length, odds.Length);
                var bend = curvature.AsSpan(heard * odds.Length, odds.Length);
                var target = new Vector<int>(label) - Vector<int>.Indices;
                for (var i = 0; i < odds.Length; i++, target -= new Vector<int>(Vector<int>.Count))
                {
                    var probability = odds[i] * scale;
                    var wanted = Vector.AsVectorSingle(Vector.Equals(target, Vector<int>.Zero)) & Vector<float>.One;
                    slope[i] += (probability - wanted) * share;
                    bend[i] += (probability - (probability * probability)) * (4 * share);
                }
            }
        }
    }

    /// <summary>A diagonal Newton step with momentum. A frame's shares add up to one, so the bias sums all rows' terms.</summary>
    private void Step(Vector<float>[] gradient, Vector<float>[] curvature)
    {
        var penalty = new Vector<float>(Penalty);
        for (var column = 0; column < bias.Length; column++)
        {
            var (slope, bend) = (bias[column] * penalty, penalty);
            for (var i = column; i < weights.Length; i += bias.Length)
            {
                (slope, bend) = (slope + gradient[i], bend + curvature[i]);
                velocity[i] = (velocity[i] * Momentum) + ((gradient[i] + (weights[i] * penalty)) / (curvature[i] + penalty));
                weights[i] -= velocity[i];
            }

            ref var own = ref velocity[weights.Length + column];
            bias[column] -= own = (own * Momentum) + (slope / bend);
        }
    }

    /// <summary>Writes a frame's corrected scores and their exponentials, and gives the sum of those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Correct(int frame)
    {
        var row = inputs.Row(frame);
        var near = inputs.NearLabels(frame);
        var sum = Vector<float>.Zero;
        for (var i = 0; i < row.Length; i++)
        {
            var score = row[i] + bias[i];
            foreach (var (heard, share) in near)
            {
                score += weights[(heard * row.Length) + i] * share;
            }

            corrected[i] = score;
            sum += odds[i] = Exp(Vector.ClampNative(score, new(-Widest), new(Widest)));
        }

        return Vector.Sum(sum);
    }
}
