using System.Numerics.Tensors;

namespace Mining.Speech.Adapting;

/// <summary>
/// How one speaker's phones sound to a model: an affine correction of its scores, fitted to frames whose labels a first pass
/// has found. It does for a CTC model's outputs what fMLLR does for a GMM's features.
/// </summary>
internal sealed class Accent
{
    private const int Steps = 20;
    private const float Penalty = 2;

    // One row for each label that is heard, and a last for the bias.
    private readonly Matrix weights;

    private Accent(int labels) => weights = new Matrix(labels + 1, labels);

    /// <summary>
    /// Logistic regression towards the labels, with a penalty on the weights that keeps little speech from doing much.
    /// </summary>
    public static Accent Fit(Matrix scores, IReadOnlyList<(int Frame, int Label)> examples)
    {
        var (accent, labels) = (new Accent(scores.Columns), scores.Columns);
        var (gradient, curvature) = (new Matrix(labels + 1, labels), new Matrix(labels + 1, labels));
        var (row, spread) = (new float[labels], new float[labels]);
        var inputs = examples.Select(example => Inputs(scores[example.Frame])).ToList();
        for (var step = 0; step < Steps; step++)
        {
            TensorPrimitives.Multiply(accent.weights.Values, Penalty, gradient.Values);
            Array.Fill(curvature.Values, Penalty);
            foreach (var ((frame, label), input) in examples.Zip(inputs))
            {
                accent.Correct(scores[frame], input, row);
                TensorPrimitives.SoftMax(row, row);
                TensorPrimitives.Multiply<float>(row, row, spread);
                TensorPrimitives.Subtract<float>(row, spread, spread);
                row[label]--;
                foreach (var (heard, share) in input)
                {
                    TensorPrimitives.MultiplyAdd(row, share, gradient[heard], gradient[heard]);
                    TensorPrimitives.MultiplyAdd(spread, 4 * share, curvature[heard], curvature[heard]);
                }
            }

            TensorPrimitives.Divide<float>(gradient.Values, curvature.Values, gradient.Values);
            TensorPrimitives.Subtract<float>(accent.weights.Values, gradient.Values, accent.weights.Values);
        }

        return accent;
    }

    /// <summary>The log probability of each label in a frame.</summary>
    public void Apply(ReadOnlySpan<float> scores, Span<float> corrected)
    {
        Correct(scores, Inputs(scores), corrected);
        Span<float> odds = stackalloc float[corrected.Length];
        TensorPrimitives.Exp(corrected, odds);
        TensorPrimitives.Subtract(corrected, MathF.Log(TensorPrimitives.Sum<float>(odds)), corrected);
    }

    /// <summary>The labels that a frame is near, with shares that add up to one, and the bias.</summary>
    private static (int Label, float Share)[] Inputs(ReadOnlySpan<float> scores)
    {
        var near = scores.ToArray().Index().Where(label => label.Item > -4)
            .Select(label => (label.Index, Share: MathF.Exp(label.Item))).ToList();
        var sum = near.Sum(label => label.Share);
        return [.. near.Select(label => (label.Index, label.Share / sum)), (scores.Length, 1)];
    }

    private void Correct(ReadOnlySpan<float> scores, (int Label, float Share)[] inputs, Span<float> corrected)
    {
        scores.CopyTo(corrected);
        foreach (var (heard, share) in inputs)
        {
            TensorPrimitives.MultiplyAdd(weights[heard], share, corrected, corrected);
        }
    }
}
