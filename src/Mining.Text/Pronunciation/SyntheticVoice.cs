using Mining.Text.Phonetics;

namespace Mining.Text.Pronunciation;

/// <summary>Reads words aloud with espeak-ng, for someone who cannot read the language.</summary>
public static class SyntheticVoice
{
    /// <summary>The words as a WAV file.</summary>
    /// <exception cref="InputException">The language has no voice, or the text no word.</exception>
    public static byte[] Say(string text, Language language)
    {
        if (language.Voices is not [var voice, ..])
        {
            throw new InputException(
                $"espeak-ng has no voice for '{language.Code}'. Name a near one under 'voices' in its profile.");
        }

        if (language.Words(text) is not { Count: > 0 } words)
        {
            throw new InputException("There is no word to read aloud.");
        }

        var path = Path.GetTempFileName();
        try
        {
            Espeak.Run(
                ["-b", "1", "-v", EspeakVoices.Argument(voice), "-s", "140", "-z", "-w", path], string.Join(' ', words));
            return File.ReadAllBytes(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
