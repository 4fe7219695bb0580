namespace Mining.Speech.Audio;

/// <summary>Other toolkits' triangles over the bins of a transform of 512 samples. Each gives a row for a band.</summary>
internal static class MelFilters
{
    public const int Size = 512;
    public const int Bins = (Size / 2) + 1;
    private const double Nyquist = AudioFile.Rate / 2.0;

    /// <summary>From 20 Hz up, all of one height, and straight on the mel scale.</summary>
    public static Matrix Kaldi(int bands)
    {
        static double Mels(double hertz) => Math.Log(1 + (hertz / 700));
        return Triangles(bands, Mels, share => double.Lerp(Mels(20), Mels(Nyquist), share), _ => 1);
    }

    /// <summary>Of equal area, and evenly spaced on a scale that is linear up to 1 kHz and logarithmic above.</summary>
    public static Matrix Slaney(int bands)
    {
        const double Knee = 1000, KneeMels = 15;
        var step = Math.Log(6.4) / 27;
        var top = KneeMels + (Math.Log(Nyquist / Knee) / step);
        double Hertz(double mels) => mels < KneeMels ? Knee * mels / KneeMels : Knee * Math.Exp(step * (mels - KneeMels));
        return Triangles(bands, hertz => hertz, share => Hertz(top * share), width => 2 / width);
    }

    /// <summary>Writes each band's energy, and uses up the frame, which has <see cref="Size"/> + 2 places.</summary>
    public static void Apply(Matrix filters, FftFlat.RealFourierTransform fourier, double[] frame, Span<float> energies)
    {
        Span<float> power = stackalloc float[Bins];
        var spectrum = fourier.Forward(frame);
        for (var bin = 0; bin < Bins; bin++)
        {
            power[bin] = (float)((spectrum[bin].Real * spectrum[bin].Real) + (spectrum[bin].Imaginary * spectrum[bin].Imaginary));
        }

        for (var band = 0; band < filters.Rows; band++)
        {
            energies[band] = System.Numerics.Tensors.TensorPrimitives.Dot<float>(power, filters[band]);
        }
    }

    private static Matrix Triangles(
        int bands, Func<double, double> axis, Func<double, double> edgeAt, Func<double, double> height)
    {
        double[] edges = [.. Enumerable.Range(0, bands + 2).Select(edge => edgeAt(edge / (bands + 1.0)))];
        return new Matrix(
            [.. from band in Enumerable.Range(0, bands)
                from at in Enumerable.Range(0, Bins).Select(bin => axis((double)bin * AudioFile.Rate / Size))
                let rise = (at - edges[band]) / (edges[band + 1] - edges[band])
                let fall = (edges[band + 2] - at) / (edges[band + 2] - edges[band + 1])
                select (float)(Math.Max(0, Math.Min(rise, fall)) * height(edges[band + 2] - edges[band]))],
            Bins);
    }
}
