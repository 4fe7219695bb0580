using System.Text.RegularExpressions;

namespace Mining.Text.Profiles;

/// <summary>What a profile adds to espeak-ng and ICU. Every key is optional, and docs/languages.md describes each.</summary>
internal sealed record LanguageProfile
{
    /// <summary>The language whose ICU data and espeak-ng voice serve, where that is not the profile's own code.</summary>
    public string? Like { get; init; }

    /// <summary>The espeak-ng voices whose pronunciations count, the main one first. Null leaves it to the code.</summary>
    public string[]? Voices { get; init; }

    /// <summary>The one of <see cref="PronunciationSourceNames"/> that it names, or implies by its rules or voices.</summary>
    public string? Pronunciation { get; init; }

    /// <summary>Whether the user's own file decides where pronunciations come from, which leaves the audio no choice.</summary>
    public bool FixesPronunciation { get; init; }

    /// <summary>Whether the user's own file has rules.</summary>
    public bool HasOwnRules { get; init; }

    public string Alphabet { get; init; } = "";

    public Dictionary<string, string> Case { get; init; } = [];

    public Dictionary<string, string> Fold { get; init; } = [];

    public Dictionary<string, string> Transliteration { get; init; } = [];

    public bool KeepScript { get; init; }

    public string[] CommonWords { get; init; } = [];

    public Dictionary<string, string[]> Abbreviations { get; init; } = [];

    public Dictionary<string, Unit> Units { get; init; } = [];

    /// <summary>Words, each with the other spellings that count as it.</summary>
    public Dictionary<string, string[]> Variants { get; init; } = [];

    public Dictionary<string, string[][]> Lexicon { get; init; } = [];

    public Dictionary<string, SoundRule[]> Rules { get; init; } = [];

    public Dictionary<string, string[]> Phones { get; init; } = [];

    public NumberProfile Numbers { get; init; } = new();

    /// <summary>The text of a built-in profile, or null when the language has none.</summary>
    public static string? BuiltInText(string code)
    {
        using var stream = typeof(LanguageProfile).Assembly.GetManifestResourceStream($"languages/{code}.yaml");
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }

    public static LanguageProfile BuiltIn(string code) => BuiltInText(code) is { } text
        ? ProfileReader.Read(new LanguageDefinition(code, text), $"{code}.yaml", extends: ProfileReader.Nothing)
        : new();
}

/// <summary>The ways to say some letters, where what stands before and after them in the word fits.</summary>
internal sealed record SoundRule(Regex? Follows, Regex? Precedes, string[][] Say);
