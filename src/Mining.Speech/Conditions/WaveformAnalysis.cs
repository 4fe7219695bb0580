using System.Runtime.InteropServices;
using Mining.Speech.Audio;

namespace Mining.Speech.Conditions;

/// <summary>Keeps of some samples what the filterbank loses: harmonics and peaks.</summary>
public sealed class WaveformAnalysis
{
    /// <summary>The bins from 62 to 1300 Hz.</summary>
    internal const int Bins = Features.Width - Filterbank.Bands;

    // 64 ms: long enough to part the harmonics of a low voice, or of two voices.
    private const int Window = 1024;
    private const int Margin = (Window - Features.FrameSamples) / 2;
    private const int FirstBin = 4;

    private readonly PowerSpectra spectra = new(Window, Window);
    private readonly List<float> pending = [.. new float[Margin]];
    private readonly List<float> powers;

    private WaveformAnalysis(int frames) => powers = new List<float>(frames * Bins);

    internal ClippingDetector Peaks { get; } = new();

    public static WaveformAnalysis Of(IReadOnlyList<float[]> blocks)
    {
        var analysis = new WaveformAnalysis(blocks.Sum(block => block.Length) / Features.FrameSamples);
        foreach (var block in blocks.Append(new float[Margin]))
        {
            analysis.Add(block);
        }

        return analysis;
    }

    /// <summary>The power of each of a frame's bins.</summary>
    internal ReadOnlySpan<float> Harmonics(int frame) => CollectionsMarshal.AsSpan(powers).Slice(frame * Bins, Bins);

    private void Add(float[] block)
    {
        pending.AddRange(block);
        var samples = CollectionsMarshal.AsSpan(pending);
        var at = 0;
        for (int count; at + Window <= samples.Length; at += count * Features.FrameSamples)
        {
            count = Math.Min(PowerSpectra.Lanes, 1 + ((samples.Length - at - Window) / Features.FrameSamples));
            var bins = spectra.Of(samples[at..], Features.FrameSamples, count, centred: false).Slice(FirstBin, Bins);
            for (var lane = 0; lane < count; lane++)
            {
                Peaks.Add(samples.Slice(at + (lane * Features.FrameSamples) + Margin, Features.FrameSamples));
                foreach (ref readonly var bin in bins)
                {
                    powers.Add(bin[lane]);
                }
            }
        }

        pending.RemoveRange(0, at);
    }
}
