namespace Mining.Speech.Audio;

/// <summary>
/// The acoustic model's input: log mel energies less their moving mean (sliding CMN), stacked three to a frame of 30 ms.
/// </summary>
public static class Features
{
    public const int HopsPerFrame = 3;
    public const int Width = HopsPerFrame * Filterbank.Bands;
    public const int FrameSamples = HopsPerFrame * Filterbank.Hop;
    public const double FrameSeconds = (double)FrameSamples / AudioFile.Rate;

    // A second and a half to each side: long enough to leave the phones, short enough to follow a change of channel.
    internal const int Reach = 150;
    internal const float Scale = 0.3f;

    public static Matrix Of(Matrix energies)
    {
        var features = new Matrix(energies.Rows / HopsPerFrame, Width);
        var hops = new Matrix(features.Values, Filterbank.Bands);
        var (sum, row) = (new double[Filterbank.Bands], new double[Filterbank.Bands]);
        var (from, to) = (0, 0);
        for (var hop = 0; hop < hops.Rows; hop++)
        {
            for (; to < Math.Min(energies.Rows, hop + Reach); to++)
            {
                TensorPrimitives.ConvertChecked<float, double>(energies[to], row);
                TensorPrimitives.Add<double>(sum, row, sum);
            }

            for (; from < hop - Reach; from++)
            {
                TensorPrimitives.ConvertChecked<float, double>(energies[from], row);
                TensorPrimitives.Subtract<double>(sum, row, sum);
            }

            TensorPrimitives.ConvertChecked<double, float>(sum, hops[hop]);
            TensorPrimitives.MultiplyAdd(hops[hop], -1f / (to - from), energies[hop], hops[hop]);
        }

        TensorPrimitives.Multiply(features.Values, Scale, features.Values);
        return features;
    }
}
