using Mining.Speech.Audio;

namespace Mining.Workflows.Exporting;

/// <summary>The audio of exported segments.</summary>
public static class Clips
{
    /// <summary>One WAV file for each span of an audio file, in one pass over it.</summary>
    public static IEnumerable<byte[]> Of(string path, IReadOnlyList<(long Start, long End)> spans) =>
        AudioFile.ReadSpans(path, spans).Select(samples =>
        {
            using var wav = new MemoryStream();
            Wav.Write(wav, samples);
            return wav.ToArray();
        });
}
