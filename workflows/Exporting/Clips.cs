using System.Runtime.InteropServices;
using Mining.Corpus.Exports;
using Mining.Speech.Audio;

namespace Mining.Workflows.Exporting;

/// <summary>The audio of exported segments.</summary>
public static class Clips
{
    /// <summary>The sound of each span of an audio file, in one pass over it.</summary>
    public static IEnumerable<Clip> Of(string path, IReadOnlyList<(long Start, long End)> spans) =>
        AudioFile.ReadSpans(path, spans).Select(samples => Of(Wav.ToPcm(samples)));

    internal static Clip Of(short[] samples) =>
        new(samples, [.. Wav.Header(samples.Length), .. MemoryMarshal.AsBytes(samples.AsSpan())]);
}
