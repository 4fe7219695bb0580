using Mining.Speech.Audio;

namespace Mining.Speech.Speakers;

/// <summary>
/// The speaker embedding model's input: the filterbank less its loudness alone. The acoustic model's features also lack the mean
/// spectrum, which is much of what tells speakers apart.
/// </summary>
public static class SpeakerFeatures
{
    /// <summary>The hops to each side over which loudness is measured.</summary>
    public const int Reach = 75;

    // What lies 55 dB under the sound around it is the codec's, not the speaker's.
    private const float Floor = 3e-6f;
    private const float Middle = -6;
    private const float Scale = 0.35f;

    /// <param name="powers">The filterbank's rows, not as logarithms. They are overwritten, and hold the result.</param>
    public static Matrix Of(Matrix powers)
    {
        var sums = new double[powers.Rows + 1];
        for (var hop = 0; hop < powers.Rows; hop++)
        {
            sums[hop + 1] = sums[hop] + TensorPrimitives.Sum<float>(powers[hop]);
        }

        for (var hop = 0; hop < powers.Rows; hop++)
        {
            var (from, to) = (Math.Max(0, hop - Reach), Math.Min(powers.Rows, hop + Reach));
            TensorPrimitives.Multiply(powers[hop], (float)((to - from) / (sums[to] - sums[from] + 1e-9)), powers[hop]);
        }

        var values = powers.Values;
        TensorPrimitives.Add(values, Floor, values);
        TensorPrimitives.Log(values, values);
        TensorPrimitives.Subtract(values, Middle, values);
        TensorPrimitives.Multiply(values, Scale, values);
        return new Matrix(values, Features.Width);
    }

    /// <summary>A copy of some rows of log energies, as powers.</summary>
    public static Matrix Powers(Matrix energies, int start, int end)
    {
        var powers = new Matrix(end - start, energies.Columns);
        TensorPrimitives.Exp(energies.Slice(start, end), powers.Values);
        return powers;
    }
}
