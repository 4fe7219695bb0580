using System.Runtime.InteropServices;
using Mining.Corpus.Exports;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Export;

/// <summary>The audio of exported segments.</summary>
public static class ExportClips
{
    /// <summary>The sound of each span of an audio file, in one pass over it.</summary>
    public static IEnumerable<ExportClip> Of(string path, IReadOnlyList<(long Start, long End)> spans) =>
        AudioFile.ReadSpans(path, spans).Select(samples => Of(Wav.ToPcm(samples)));

    internal static ExportClip Of(short[] samples) =>
        new(samples, [.. Wav.Header(samples.Length), .. MemoryMarshal.AsBytes(samples.AsSpan())]);
}
