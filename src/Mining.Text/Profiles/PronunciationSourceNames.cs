namespace Mining.Text.Profiles;

/// <summary>The names of the places from which words get their phones, as a profile's <c>pronunciation</c> has them.</summary>
internal static class PronunciationSourceNames
{
    public const string Rules = "rules";
    public const string Voice = "espeak-ng";
    public const string Letters = "letters";
    public const string SpanishLetters = "letters-spanish";
    public const string EuropeanLetters = "letters-european";
    public const string FrenchLetters = "letters-french";

    public static IReadOnlyList<string> Conventions { get; } = [Letters, SpanishLetters, EuropeanLetters, FrenchLetters];

    public static IReadOnlyList<string> All { get; } = [Rules, Voice, .. Conventions];

    /// <summary>Those among which the audio may choose, the default first.</summary>
    public static string[] OpenTo(LanguageProfile profile, IReadOnlyList<string> voices)
    {
        var usual = profile.Pronunciation ?? (voices.Count > 0 ? Voice : Letters);

        // Chinese characters do not spell their sounds.
        if (profile.FixesPronunciation || (voices is [var voice, ..] && voice.Split('-')[0] is "cmn" or "yue"))
        {
            return [usual];
        }

        IReadOnlyList<string> others = voices.Count > 0 ? [Voice, Letters] : usual == Rules ? [Letters] : Conventions;
        return [.. others.Prepend(usual).Distinct()];
    }
}
