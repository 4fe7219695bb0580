namespace Mining.Speech.Speakers;

/// <summary>
/// Within-class covariance normalisation. It shrinks the directions in which one speaker's segments differ, so that words, mood
/// and noise count for less in a cosine. It is estimated from the speech at hand, and so serves any speaker embedding model.
/// </summary>
internal sealed class Whitening
{
    // The share of the mean variance that is added in every direction. More is added where the segments are few.
    private const float LeastRidge = 0.1f;
    private const float RidgeSamplesPerDimension = 0.5f;

    // Below this, the variance of unit vectors is rounding error.
    private const float LeastVariance = 1e-6f;

    // The Cholesky factor of the covariance, in the lower triangle.
    private readonly Matrix factor;

    private Whitening(Matrix factor) => this.factor = factor;

    /// <param name="classes">Sets of samples, each of one speaker in one recording.</param>
    /// <param name="size">The length of a vector.</param>
    public static Whitening Within(IEnumerable<IReadOnlyList<SpeakerSample>> classes, int size)
    {
        var (scatter, deviation, freedom) = (new Matrix(size, size), new float[size], 0);
        foreach (var samples in classes)
        {
            var centre = new float[size];
            var weight = samples.Sum(SpeakerCluster.WeightOf);
            foreach (var sample in samples)
            {
                TensorPrimitives.MultiplyAdd(sample.Embedding, (float)(SpeakerCluster.WeightOf(sample) / weight), centre, centre);
            }

            foreach (var sample in samples)
            {
                TensorPrimitives.Subtract(sample.Embedding, centre, deviation);
                AddOuterProduct(scatter, deviation, (float)SpeakerCluster.WeightOf(sample));
            }

            freedom += samples.Count - 1;
        }

        var variance = Enumerable.Range(0, size).Sum(row => scatter[row][row]) / size;
        var ridge = LeastVariance + (variance * (LeastRidge + (RidgeSamplesPerDimension * size / Math.Max(1, freedom))));
        for (var row = 0; row < size; row++)
        {
            scatter[row][row] += ridge;
        }

        return new Whitening(Cholesky(scatter));
    }

    /// <summary>The whitened vector. The map is linear, so it may be applied to a sum.</summary>
    public float[] Of(ReadOnlySpan<float> vector)
    {
        var whitened = new float[vector.Length];
        for (var row = 0; row < whitened.Length; row++)
        {
            var known = TensorPrimitives.Dot<float>(factor[row][..row], whitened.AsSpan(0, row));
            whitened[row] = (vector[row] - known) / factor[row][row];
        }

        return whitened;
    }

    private static void AddOuterProduct(Matrix matrix, float[] vector, float weight)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(vector, weight * vector[row], matrix[row], matrix[row]);
        }
    }

    /// <summary>Overwrites the matrix's lower triangle.</summary>
    private static Matrix Cholesky(Matrix matrix)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var rest = matrix[row][column] - TensorPrimitives.Dot<float>(matrix[row][..column], matrix[column][..column]);
                matrix[row][column] = column == row ? MathF.Sqrt(rest) : rest / matrix[column][column];
            }
        }

        return matrix;
    }
}
