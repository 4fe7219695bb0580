using System.Numerics;
using System.Runtime.InteropServices;

namespace Mining.Speech.Audio;

/// <summary>Turns a stream of samples into log mel energies. Row i is centred on the middle of its 10 ms hop.</summary>
public sealed class Filterbank
{
    public const int Bands = 40;
    public const int Hop = AudioFile.Rate / 100;
    internal const int Window = 400;
    internal const int Size = 512;
    internal const double Lowest = 60, Highest = 7600;

    // About the energy of 16-bit rounding noise, so that digital silence looks like any other.
    internal const float Floor = 1e-7f;

    private const int Bins = (Size / 2) + 1;

    private readonly PowerSpectra spectra = new(Window, Size);
    private readonly (int First, float[] Weights)[] filters;
    private readonly List<float> pending = [.. new float[(Window - Hop) / 2]];
    private float[] rows;
    private int filled;

    private Filterbank(double warp, long expectedSamples)
    {
        filters = [.. Enumerable.Range(0, Bands).Select(band => Triangle(band, warp))];
        rows = GC.AllocateUninitializedArray<float>(checked((int)(expectedSamples / Hop * Bands)));
    }

    /// <param name="warp">Scales the frequency axis, as a longer or shorter vocal tract would.</param>
    public static Matrix Of(IEnumerable<float[]> blocks, double warp = 1)
    {
        var samples = (blocks as IReadOnlyList<float[]>)?.Sum(block => (long)block.Length) ?? 0;
        var bank = new Filterbank(warp, samples);
        foreach (var block in blocks)
        {
            bank.Add(block);
        }

        return bank.Finish();
    }

    public static Matrix OfSamples(ReadOnlySpan<float> samples, double warp)
    {
        var bank = new Filterbank(warp, samples.Length);
        bank.Add(samples);
        return bank.Finish();
    }

    private static (int, float[]) Triangle(int band, double warp)
    {
        var (low, peak, high) = (Edge(band, warp), Edge(band + 1, warp), Edge(band + 2, warp));
        var first = (int)Math.Ceiling(low);
        return (first, [.. Enumerable.Range(first, Math.Min(Bins - 1, (int)high) - first + 1)
            .Select(bin => (float)Math.Min((bin - low) / (peak - low), (high - bin) / (high - peak)))]);
    }

    /// <summary>A band's edge, in bins. The warp fades out towards the top, so that no band leaves the spectrum.</summary>
    private static double Edge(int index, double warp)
    {
        const double Knee = 700;
        var hertz = ((Knee + Lowest) * Math.Pow((Knee + Highest) / (Knee + Lowest), index / (Bands + 1.0))) - Knee;
        return hertz * Math.Pow(warp, 1 - Math.Pow(hertz / Highest, 3)) * Size / AudioFile.Rate;
    }

    private Matrix Finish()
    {
        Add(new float[(Window - Hop) / 2]);
        Array.Resize(ref rows, filled);
        TensorPrimitives.Log(rows, rows);
        return new Matrix(rows, Bands);
    }

    private void Add(ReadOnlySpan<float> samples)
    {
        const int Piece = 96 * Hop;
        for (var at = 0; at < samples.Length; at += Piece)
        {
            pending.AddRange(samples[at..Math.Min(samples.Length, at + Piece)]);
            AddWholeFrames();
        }
    }

    private void AddWholeFrames()
    {
        var samples = CollectionsMarshal.AsSpan(pending);
        var at = 0;
        for (int count; at + Window <= samples.Length; at += count * Hop)
        {
            count = Math.Min(PowerSpectra.Lanes, 1 + ((samples.Length - at - Window) / Hop));
            AddRows(spectra.Of(samples[at..], Hop, count, centred: true), count);
        }

        pending.RemoveRange(0, at);
    }

    private void AddRows(ReadOnlySpan<Vector<float>> powers, int count)
    {
        if ((filled += count * Bands) > rows.Length)
        {
            Array.Resize(ref rows, 2 * filled);
        }

        var added = rows.AsSpan((filled - (count * Bands))..filled);
        for (var band = 0; band < Bands; band++)
        {
            var ((first, weights), energy) = (filters[band], new Vector<float>(Floor));
            for (var bin = 0; bin < weights.Length; bin++)
            {
                energy += powers[first + bin] * weights[bin];
            }

            for (var lane = 0; lane < count; lane++)
            {
                added[(lane * Bands) + band] = energy[lane];
            }
        }
    }
}
