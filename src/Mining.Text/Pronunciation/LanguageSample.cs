namespace Mining.Text.Pronunciation;

/// <summary>A language and some of its words, which tell a model of many languages what it may hear.</summary>
public sealed record LanguageSample(Pronouncer Pronouncer, IEnumerable<string> Words)
{
    private const int EnoughWords = 300_000;

    /// <summary>The texts are read only if a model asks for their words.</summary>
    public static LanguageSample OfTexts(Pronouncer pronouncer, IEnumerable<string> texts) =>
        new(pronouncer, texts.SelectMany(pronouncer.Language.Words).Take(EnoughWords));
}
