namespace Mining.Speech.LanguageId;

/// <summary>The probability of each language that an identifier has learned, given that the speech is in one of them.</summary>
public sealed record LanguagePosteriors(IReadOnlyDictionary<string, float> Probabilities)
{
    // Real speech that is dropped is lost for good, while foreign speech must also get past the check of its words.
    private const float MostWhenForeign = 0.02f;

    public string Likeliest => Probabilities.MaxBy(pair => pair.Value).Key;

    /// <summary>Whether the speech is surely not in a language. One that was not learned is never ruled out.</summary>
    public bool RuleOut(string code) =>
        Probabilities.TryGetValue(LanguageIdentifier.LanguageOf(code), out var probability) && probability < MostWhenForeign;
}
