using Mining.Speech;

namespace Mining.Training.Speakers;

/// <summary>Softmax over the cosines between an excerpt and every voice, in which the right voice must win by a margin.</summary>
internal static class AdditiveMarginLoss
{
    private const float Sharpness = 24;
    private const float Margin = 0.2f;

    // Most voices get next to no share of an excerpt, and their gradient is not worth its time.
    private const float LeastShare = 1e-6f;

    /// <summary>Gives the loss, and overwrites the outputs with its gradient.</summary>
    /// <param name="outputs">The frames of excerpts of one length, in a row.</param>
    /// <param name="voices">The voice of each excerpt.</param>
    /// <param name="head">A direction for every voice.</param>
    /// <param name="headGradient">Receives their gradient.</param>
    public static double Gradient(Matrix outputs, int[] voices, ReadOnlySpan<float> head, Span<float> headGradient)
    {
        var (size, frames) = (outputs.Columns, outputs.Rows / voices.Length);
        var directions = new Matrix(head.ToArray(), size);
        float[] lengths = [.. Enumerable.Range(0, directions.Rows).Select(voice => Normalise(directions[voice]))];
        var (shares, loss) = (new float[directions.Rows], 0.0);
        headGradient.Clear();
        foreach (var (i, right) in voices.Index())
        {
            var (sum, gradient) = (new float[size], new float[size]);
            for (var frame = i * frames; frame < (i + 1) * frames; frame++)
            {
                TensorPrimitives.Add(sum, outputs[frame], sum);
            }

            var length = Normalise(sum);
            for (var voice = 0; voice < shares.Length; voice++)
            {
                shares[voice] = Sharpness * (TensorPrimitives.Dot<float>(sum, directions[voice]) - (voice == right ? Margin : 0));
            }

            TensorPrimitives.SoftMax(shares, shares);
            loss -= Math.Log(shares[right]);
            shares[right] -= 1;
            for (var voice = 0; voice < shares.Length; voice++)
            {
                if (Math.Abs(shares[voice]) > LeastShare)
                {
                    var row = headGradient.Slice(voice * size, size);
                    TensorPrimitives.MultiplyAdd(sum, shares[voice], row, row);
                    TensorPrimitives.MultiplyAdd(directions[voice], shares[voice], gradient, gradient);
                }
            }

            BackThroughNormalising(gradient, sum, length);
            for (var frame = i * frames; frame < (i + 1) * frames; frame++)
            {
                gradient.CopyTo(outputs[frame]);
            }
        }

        for (var voice = 0; voice < directions.Rows; voice++)
        {
            BackThroughNormalising(headGradient.Slice(voice * size, size), directions[voice], lengths[voice]);
        }

        return loss;
    }

    private static float Normalise(Span<float> vector)
    {
        var length = TensorPrimitives.Norm(vector) + 1e-6f;
        TensorPrimitives.Divide(vector, length, vector);
        return length;
    }

    private static void BackThroughNormalising(Span<float> gradient, ReadOnlySpan<float> direction, float length)
    {
        TensorPrimitives.MultiplyAdd(direction, -TensorPrimitives.Dot<float>(direction, gradient), gradient, gradient);
        TensorPrimitives.Multiply(gradient, Sharpness / length, gradient);
    }
}
