using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>
/// The mean posterior of each label on some speech. On a foreign language a model emits blank nearly always, and otherwise the
/// phones that its training languages favour. Dividing by this prior gives scaled likelihoods.
/// </summary>
public sealed class LabelPrior
{
    private const int StretchFrames = 32;
    private const float LeastSpeech = 0.04f;
    private const float AssumedFrames = 60;

    // Dividing by the whole prior makes every breath a phone, and finds fewer words than dividing by about its root.
    public const float UsualWeight = 0.55f;

    private readonly float[] logs;

    public LabelPrior(IEnumerable<Matrix> posteriors, float weight = UsualWeight)
    {
        // Two seconds of an even guess keep the prior of a short clip sane.
        var labels = posteriors.First().Columns;
        float[] sum = [AssumedFrames / 2, .. Enumerable.Repeat(AssumedFrames / 2 / (labels - 1), labels - 1)];
        var (stretch, row) = (new float[labels], new float[labels]);
        var stretches = from matrix in posteriors
                        from frames in Enumerable.Range(0, matrix.Rows).Chunk(StretchFrames)
                        select (matrix, frames);
        foreach (var (matrix, frames) in stretches)
        {
            Array.Clear(stretch);
            foreach (var frame in frames)
            {
                TensorPrimitives.Exp(matrix[frame], row);
                TensorPrimitives.Add(stretch, row, stretch);
            }

            // Silence and music stay out, or a recording with little speech would have every noise raised to a phone.
            if (stretch[PhoneSet.Blank] < (1 - LeastSpeech) * frames.Length)
            {
                TensorPrimitives.Add(sum, stretch, sum);
            }
        }

        TensorPrimitives.Log(sum, sum);
        TensorPrimitives.Multiply(sum, weight, sum);
        logs = sum;
    }

    /// <summary>The scores that the searches add up: log likelihoods, shifted so that each frame's best label has zero.</summary>
    public Matrix Scores(Matrix posteriors)
    {
        var scores = new Matrix(posteriors.Rows, posteriors.Columns);
        for (var frame = 0; frame < scores.Rows; frame++)
        {
            TensorPrimitives.Subtract(posteriors[frame], logs, scores[frame]);
            TensorPrimitives.Subtract(scores[frame], TensorPrimitives.Max<float>(scores[frame]), scores[frame]);
        }

        return scores;
    }
}
