using Mining.Text.Writing;

namespace Mining.Text;

/// <summary>What the user should know of some texts before they become labels.</summary>
public static class TextWarnings
{
    private const int FewestLetters = 200;
    private const int FewestMarkedInAlphabet = 5;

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
        var alphabet = language.Profile.Alphabet;
        var marked = alphabet.Where(letter => Letters.Bare(letter) != letter).ToHashSet();
        if (marked.Count < FewestMarkedInAlphabet)
        {
            yield break;
        }

        var byBareness = (from text in texts
                          let length = text.Count(alphabet.Contains)
                          let isBare = text.Normalize().Count(marked.Contains) * 500L < length
                          where length >= FewestLetters && !(isBare && language.IsForeign(text))
                          select (IsBare: isBare, Length: (long)length)).ToLookup(text => text.IsBare, text => text.Length);
        if (byBareness[true].Count() is > 0 and var bare)
        {
            yield return $"{Count(bare)} typed without diacritics. " + (byBareness[false].Sum() < FewestLettersToLearnFrom
                ? "There is too little other text to restore them from: add a 'text_only' source, or give --text. "
                    + "Labels will lack many, which the estimate of label errors does not count."
                : "They are restored from the other text, some wrongly, which the estimate of label errors does not count.");
        }
    }

    private static string Count(int texts) => texts == 1 ? "1 text is" : $"{texts} texts are";
}
