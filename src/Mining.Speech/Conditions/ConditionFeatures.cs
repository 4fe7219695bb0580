using Mining.Speech.Audio;

namespace Mining.Speech.Conditions;

/// <summary>
/// The input of the model of VAD and conditions: each mel band against its moving mean, and the fine spectrum against its own
/// mean. The means are of power, not of its logarithm, so digital silence does not drag them down.
/// </summary>
public static class ConditionFeatures
{
    private const int Reach = 50;
    private const float BandFloor = 1e-5f;
    private const float BinFloor = 1e-4f;

    // The bins of 16-bit rounding noise are weaker than this.
    private const float Silence = 1e-7f;

    public static Matrix Of(Matrix energies, WaveformAnalysis waveform)
    {
        var features = new Matrix(energies.Rows / Features.HopsPerFrame, Features.Width);
        Write(Powers(energies), waveform, 0, features);
        return features;
    }

    /// <summary>The mean power of each band in each frame.</summary>
    internal static Matrix Powers(Matrix energies)
    {
        var powers = new Matrix(energies.Rows / Features.HopsPerFrame, Filterbank.Bands);
        var hops = new Matrix(Features.HopsPerFrame, Filterbank.Bands);
        for (var frame = 0; frame < powers.Rows; frame++)
        {
            TensorPrimitives.Exp(energies.Slice(frame * hops.Rows, (frame + 1) * hops.Rows), hops.Values);
            for (var hop = 0; hop < hops.Rows; hop++)
            {
                TensorPrimitives.MultiplyAdd(hops[hop], 1f / hops.Rows, powers[frame], powers[frame]);
            }
        }

        return powers;
    }

    /// <summary>Fills a matrix with the features from a frame on.</summary>
    internal static void Write(Matrix powers, WaveformAnalysis waveform, int first, Matrix features)
    {
        var mean = new float[Filterbank.Bands];
        for (var frame = first; frame < first + features.Rows; frame++)
        {
            // Summed afresh, since a running sum would keep the rounding errors of a loud stretch through a silent one.
            if (frame % 4 == 0 || frame == first)
            {
                var (from, to) = (Math.Max(0, (frame / 4 * 4) - Reach), Math.Min(powers.Rows, (frame / 4 * 4) + Reach));
                Array.Clear(mean);
                for (var other = from; other < to; other++)
                {
                    TensorPrimitives.MultiplyAdd(powers[other], 1f / (to - from), mean, mean);
                }
            }

            var bands = features[frame - first][..Filterbank.Bands];
            TensorPrimitives.Divide(powers[frame], mean, bands);
            TensorPrimitives.Add(bands, BandFloor, bands);

            var bins = features[frame - first][Filterbank.Bands..];
            var harmonics = waveform.Harmonics(frame);
            TensorPrimitives.Divide(harmonics, (TensorPrimitives.Sum(harmonics) / bins.Length) + Silence, bins);
            TensorPrimitives.Add(bins, BinFloor, bins);
        }

        // Centred and scaled to about the range that fresh weights expect.
        TensorPrimitives.Log(features.Values, features.Values);
        TensorPrimitives.Add(features.Values, 3f, features.Values);
        TensorPrimitives.Multiply(features.Values, 0.35f, features.Values);
    }
}
