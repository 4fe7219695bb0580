using Mining.Text.Diacritics;

namespace Mining.Text;

/// <summary>What the user should know of some texts before they become labels.</summary>
public static class TextWarnings
{
    // With less other text than this, most restored words are guesses.
    private const int FewestLettersToLearnFrom = 20_000;

    /// <summary>The texts are read twice.</summary>
    public static IEnumerable<string> Of(Language language, IEnumerable<string> texts) =>
        texts.Select(language.ForeignLanguageOf).OfType<string>().CountBy(code => code)
            .Select(other => $"{Count(other.Value)} in another language ('{other.Key}', not '{language.Code}') and left out.")
            .Concat(OfDiacritics(language, texts));

    /// <summary>A warning if some texts were typed without the many diacritics of the profile's alphabet.</summary>
    public static IEnumerable<string> OfDiacritics(Language language, IEnumerable<string> texts)
    {
        var test = new BareText(language.Profile.Alphabet);
        var byBareness = (from text in texts
                          let isBare = test.IsBare(text)
                          where isBare == false || (isBare == true && !language.IsForeign(text))
                          select (IsBare: isBare == true, Length: (long)test.LettersIn(text)))
            .ToLookup(text => text.IsBare, text => text.Length);
        if (byBareness[true].Count() is > 0 and var bare)
        {
            yield return $"{Count(bare)} typed without diacritics. " + (byBareness[false].Sum() < FewestLettersToLearnFrom
                ? "There is too little other text to restore them from: add a 'text_only' source, or give --text. "
                    + "Labels will lack many, which the estimate of label errors counts only roughly."
                : "They are restored from the other text. The bound keeps guessed spellings out: more text would help.");
        }
    }

    private static string Count(int texts) => texts == 1 ? "1 text is" : $"{texts} texts are";
}
