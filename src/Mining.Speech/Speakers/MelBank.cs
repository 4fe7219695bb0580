using System.Runtime.InteropServices;
using FftFlat;
using Mining.Speech.Audio;

namespace Mining.Speech.Speakers;

/// <summary>How another toolkit makes the log mel energies that its models were trained on.</summary>
/// <param name="IsKaldi">
/// Kaldi's mel scale, from 20 Hz, and no constant offset. Else Slaney's, from 0, with bands of equal area.
/// </param>
/// <param name="FullScale">The size of the loudest sample.</param>
internal sealed record MelRecipe(int Bands, int WindowSamples, string Window, bool IsKaldi, double FullScale)
{
    public bool IsKnown => Window is "hamming" or "hann" or "povey" && WindowSamples is >= Filterbank.Hop and <= MelFilters.Size;

    public static MelRecipe WeSpeaker(int bands) => new(bands, 400, "hamming", IsKaldi: true, 32768);

    public static MelRecipe ThreeDSpeaker(int bands) => new(bands, 400, "povey", IsKaldi: true, 1);

    public static MelRecipe Nemo(int bands, int milliseconds, string window) =>
        new(bands, milliseconds * AudioFile.Rate / 1000, window, IsKaldi: false, 1);
}

/// <summary>A filterbank by another toolkit's recipe, with the same hops as <see cref="Filterbank"/>.</summary>
internal sealed class MelBank(MelRecipe recipe)
{
    private const double PreEmphasis = 0.97;
    private const float KaldiFloor = 1.1920929e-7f;
    private const float NemoGuard = 1f / (1 << 24);

    private readonly RealFourierTransform fourier = new(MelFilters.Size);
    private readonly double[] frame = new double[MelFilters.Size + 2];
    private readonly float[] energies = new float[recipe.Bands];
    private readonly double[] window = [.. Enumerable.Range(0, recipe.WindowSamples).Select(i => WindowAt(recipe, i))];
    private readonly Matrix filters = recipe.IsKaldi ? MelFilters.Kaldi(recipe.Bands) : MelFilters.Slaney(recipe.Bands);

    /// <summary>So many rows, at half precision.</summary>
    public Half[] Of(IEnumerable<float[]> blocks, int hops)
    {
        var rows = new Half[hops * recipe.Bands];
        var (pending, hop) = (new List<float>(new float[(window.Length - Filterbank.Hop) / 2]), 0);
        foreach (var block in blocks.Append(new float[window.Length]))
        {
            pending.AddRange(block);
            var at = 0;
            for (; at + window.Length <= pending.Count && hop < hops; at += Filterbank.Hop, hop++)
            {
                Row(CollectionsMarshal.AsSpan(pending).Slice(at, window.Length), rows.AsSpan(hop * recipe.Bands, recipe.Bands));
            }

            pending.RemoveRange(0, at);
        }

        return rows;
    }

    private static double WindowAt(MelRecipe recipe, int i)
    {
        var hann = Math.Pow(Math.Sin(Math.PI * i / (recipe.WindowSamples - 1)), 2);
        return recipe.FullScale * recipe.Window switch
        {
            "hamming" => 0.08 + (0.92 * hann),
            "povey" => Math.Pow(hann, 0.85),
            _ => hann,
        };
    }

    private void Row(ReadOnlySpan<float> samples, Span<Half> row)
    {
        var offset = recipe.IsKaldi ? TensorPrimitives.Average(samples) : 0;
        for (var i = 0; i < samples.Length; i++)
        {
            frame[i] = window[i] * (samples[i] - offset - (PreEmphasis * (samples[Math.Max(0, i - 1)] - offset)));
        }

        frame.AsSpan(samples.Length).Clear();
        MelFilters.Apply(filters, fourier, frame, energies);
        for (var band = 0; band < row.Length; band++)
        {
            row[band] = (Half)MathF.Log(recipe.IsKaldi ? Math.Max(energies[band], KaldiFloor) : energies[band] + NemoGuard);
        }
    }
}
