using System.Runtime.CompilerServices;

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
        Write(energies, 0, features.Values);
        return features;
    }

    /// <summary>Fills a span with the values of whole hops, from one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Write(Matrix energies, int firstHop, Span<float> values)
    {
        Span<double> sum = stackalloc double[Filterbank.Bands], row = stackalloc double[Filterbank.Bands];
        var (from, to) = (Math.Max(0, firstHop - Reach), Math.Max(0, firstHop - Reach));
        for (var hop = firstHop; hop < firstHop + (values.Length / Filterbank.Bands); hop++)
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

            var own = values.Slice((hop - firstHop) * Filterbank.Bands, Filterbank.Bands);
            TensorPrimitives.ConvertChecked<double, float>(sum, own);
            TensorPrimitives.MultiplyAdd(own, -1f / (to - from), energies[hop], own);
        }

        TensorPrimitives.Multiply(values, Scale, values);
    }
}
