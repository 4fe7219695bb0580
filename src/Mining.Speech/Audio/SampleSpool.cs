using System.Runtime.InteropServices;

namespace Mining.Speech.Audio;

/// <summary>Samples that wait on disk instead of in memory, at 115 MB an hour. Safe to share between threads.</summary>
public sealed class SampleSpool : IDisposable
{
    private readonly SpoolFile file = new();

    public long Length => file.Length / sizeof(short);

    /// <summary>Adds samples, and gives the place of the first.</summary>
    public long Add(ReadOnlySpan<short> samples) => file.Add(MemoryMarshal.AsBytes(samples)) / sizeof(short);

    /// <summary>The samples of a span, as far as there are any.</summary>
    public short[] Read(long start, long end)
    {
        var samples = new short[Math.Max(0, Math.Min(end, Length) - start)];
        file.Read(start * sizeof(short), MemoryMarshal.AsBytes(samples.AsSpan()));
        return samples;
    }

    public void Dispose() => file.Dispose();
}
