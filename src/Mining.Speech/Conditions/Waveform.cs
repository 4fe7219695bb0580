using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using FftFlat;
using Mining.Speech.Audio;

namespace Mining.Speech.Conditions;

/// <summary>Keeps, from one recording's samples as they stream past, what the filterbank loses: harmonics and peaks.</summary>
public sealed class Waveform
{
    /// <summary>The bins from 62 to 1300 Hz.</summary>
    internal const int Bins = Features.Width - Filterbank.Bands;

    // 64 ms: long enough to part the harmonics of a low voice, or of two voices.
    private const int Window = 1024;
    private const int Margin = (Window - Features.FrameSamples) / 2;
    private const int FirstBin = 4;

    private static readonly double[] Hann =
        [.. Enumerable.Range(0, Window).Select(i => Math.Pow(Math.Sin(Math.PI * (i + 0.5) / Window), 2))];

    private readonly RealFourierTransform fourier = new(Window);
    private readonly double[] frame = new double[Window + 2];
    private readonly List<float> pending = [.. new float[Margin]];
    private readonly List<float> powers = [];

    internal Peaks Peaks { get; } = new();

    /// <summary>Hands the blocks on unchanged.</summary>
    public IEnumerable<float[]> Watch(IEnumerable<float[]> blocks)
    {
        foreach (var block in blocks)
        {
            Add(block);
            yield return block;
        }

        Add(new float[Margin]);
    }

    /// <summary>The power of each of a frame's bins.</summary>
    internal ReadOnlySpan<float> Harmonics(int frame) => CollectionsMarshal.AsSpan(powers).Slice(frame * Bins, Bins);

    private void Add(float[] block)
    {
        pending.AddRange(block);
        var samples = CollectionsMarshal.AsSpan(pending);
        var at = 0;
        for (; at + Window <= samples.Length; at += Features.FrameSamples)
        {
            Peaks.Add(samples.Slice(at + Margin, Features.FrameSamples));
            AddHarmonics(samples.Slice(at, Window));
        }

        pending.RemoveRange(0, at);
    }

    private void AddHarmonics(ReadOnlySpan<float> samples)
    {
        var windowed = frame.AsSpan(0, Window);
        TensorPrimitives.ConvertChecked(samples, windowed);
        TensorPrimitives.Multiply<double>(windowed, Hann, windowed);
        foreach (var bin in fourier.Forward(frame).Slice(FirstBin, Bins))
        {
            powers.Add((float)((bin.Real * bin.Real) + (bin.Imaginary * bin.Imaginary)));
        }
    }
}
