using Mining.Speech.Audio;

namespace Mining.Fixtures;

/// <summary>Pages and recordings for a test's site or folder.</summary>
internal static class Samples
{
    public const string Text = "The harbour opened again this morning, after three days of storm, and the first boats went out.";

    /// <summary>One second of a tone, as a WAV file.</summary>
    public static byte[] Tone(int hertz)
    {
        using var file = new MemoryStream();
        Wav.Write(
            file, [.. Enumerable.Range(0, AudioFile.Rate).Select(i => MathF.Sin(MathF.Tau * hertz * i / AudioFile.Rate) / 2)]);
        return file.ToArray();
    }

    public static string Story(string audio, string text = Text) =>
        $"<!DOCTYPE html><article><h1>News</h1><audio src='/{audio}'></audio><p>{text}</p></article>";

    public static string Listing(params string[] paths) =>
        $"<!DOCTYPE html><title>Archive</title>{string.Concat(paths.Select(path => $"<a href='/{path}'>More</a>"))}";
}
