using System.Runtime.InteropServices;
using Mining.Corpus.Exports;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Export;

/// <summary>The audio of exported segments.</summary>
public static class ExportClips
{
    /// <summary>Reads the sound of spans of an audio file in one pass over it. No file gives no reader.</summary>
    public static ClipReader? Of(string? path) =>
        path is null ? null : spans => AudioFile.ReadSpans(path, spans).Select(samples => Of(Wav.ToPcm(samples)));

    internal static ExportClip Of(short[] samples) =>
        new(samples, [.. Wav.Header(samples.Length), .. MemoryMarshal.AsBytes(samples.AsSpan())]);
}
