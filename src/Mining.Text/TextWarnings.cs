namespace Mining.Text;

/// <summary>What the user should know of some texts before they become labels.</summary>
public static class TextWarnings
{
    private const int FewestLetters = 200;
    private const int FewestMarkedInAlphabet = 5;

    // With less other text than this, most restored words are guesses.
    private const int FewestLettersToLearnFrom = 20_000;

    public static IEnumerable<string> Of(Language language, IEnumerable<string> texts)
    {
        static bool IsMarked(char letter) => Writing.Letters.Bare(letter) != letter;
        static string Count(int texts) => texts == 1 ? "1 text is" : $"{texts} texts are";
        var alphabet = language.Profile.Alphabet;
        var isRich = alphabet.Count(IsMarked) >= FewestMarkedInAlphabet;
        var all = texts.Select(text => (
            Foreign: language.ForeignLanguageOf(text),
            Letters: isRich ? text.Count(alphabet.Contains) : 0,
            Marked: isRich ? text.Normalize().Count(IsMarked) : 0)).ToList();
        foreach (var (code, count) in all.Select(text => text.Foreign).OfType<string>().CountBy(code => code))
        {
            yield return $"{Count(count)} in another language ('{code}', not '{language.Code}') and left out.";
        }

        var byBareness = all.Where(text => text.Foreign is null && text.Letters >= FewestLetters)
            .ToLookup(text => text.Marked * 500L < text.Letters);
        if (byBareness[true].Count() is > 0 and var bare)
        {
            yield return $"{Count(bare)} typed without diacritics. " + (byBareness[false].Sum(text => (long)text.Letters) switch
            {
                < FewestLettersToLearnFrom => "There is too little other text to restore them from, so labels will lack many. "
                    + "Add a 'text_only' source that has them, or give --text.",
                _ => "They are restored from the other text. Wrongly restored words are not in the estimate of label errors.",
            });
        }
    }
}
