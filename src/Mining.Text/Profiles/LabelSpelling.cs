using System.Text;
using System.Text.RegularExpressions;
using Mining.Text.Writing;

namespace Mining.Text.Profiles;

/// <summary>Spells words as labels do: composed, in lower case, with no punctuation but an inner apostrophe.</summary>
internal sealed partial class LabelSpelling
{
    private readonly bool apostropheIsLetter;
    private readonly Replacements capitals;
    private readonly Replacements lookAlikes;
    private readonly Replacements toMainScript;
    private readonly Replacements? toOtherScript;
    private readonly Dictionary<string, string> variants;

    public LabelSpelling(string language, LanguageProfile profile, bool apostropheIsLetter)
    {
        this.apostropheIsLetter = apostropheIsLetter;
        KeyValuePair<string, string>[] dotless = language is "tr" or "az" ? [new("I", "ı")] : [];
        capitals = new([.. profile.Case, .. dotless, new("İ", "i")]);
        lookAlikes = new(InLowerCase(profile.Fold));

        // Symbols keep their capitals, so the table has both cases.
        var letters = InLowerCase(profile.Transliteration);
        toMainScript = new([.. letters, .. letters.Select(row => KeyValuePair.Create(Capital(row.Key), Capital(row.Value)))]);
        toOtherScript = profile.KeepScript ? new(letters.Select(row => KeyValuePair.Create(row.Value, row.Key))) : null;
        variants = profile.Variants.SelectMany(row => row.Value, (row, other) => (Other: Plain(other), Word: Plain(row.Key)))
            .DistinctBy(pair => pair.Other).ToDictionary();
    }

    public IReadOnlyList<string> Words(string text)
    {
        var visible = new VisibleText(text);
        var (unspaced, others) = WordBreaks.In(visible.Text, WithApostrophes(visible, visible.Shape));
        return
        [
            .. Word().Matches(others).Select(word => (Start: word.Index, End: word.Index + word.Length)).Concat(unspaced).Order()
                .SelectMany(word => Spell(visible, word.Start, word.End - word.Start).Split(' ')).Where(word => word != ""),
        ];
    }

    /// <summary>A text's shape, with the apostrophes that are letters of this language marked as such.</summary>
    public string WithApostrophes(VisibleText text, string shape) =>
        apostropheIsLetter ? Apostrophes.AsLetters(text.Text, shape) : shape;

    /// <summary>Words of ICU's or of the profile's, spelled like a label in the profile's script.</summary>
    public string Phrase(string text) => InMainScript(string.Join(' ', Words(text)));

    /// <summary>The same for the wording of a unit, which keeps the place of its number.</summary>
    public string Wording(string text) => string.Join($" {Unit.Number} ", text.Split(Unit.Number).Select(Phrase)).Trim();

    /// <summary>The label form of one word of a text.</summary>
    public string Spell(VisibleText text, int start, int length)
    {
        var letters = new StringBuilder(length);
        for (var at = start; at < start + length; at++)
        {
            var letter = text.Shape[at] == '\'' ? '\'' : text.Text[at];
            _ = IsPresentationForm(letter)
                ? letters.Append($"{letter}".Normalize(NormalizationForm.FormKC).Trim())
                : letters.Append(letter);
        }

        var word = Plain(letters.ToString());
        return variants.GetValueOrDefault(word, word);
    }

    /// <summary>A word spelled like a label, before it is taken for a variant of another.</summary>
    public string Plain(string written)
    {
        var lower = LowerCase(written.Normalize());

        // A look-alike from another script is a slip only in a word that has letters of the right one.
        var folded = lookAlikes.Apply(lower, row => row.Value == ""
            || Letters.ScriptOf(row.Key[0]) == Letters.ScriptOf(row.Value[0])
            || lower.Any(letter => char.IsLetter(letter) && Letters.ScriptOf(letter) == Letters.ScriptOf(row.Value[0])));
        return (toOtherScript is null ? InMainScript(folded) : folded).Normalize();
    }

    public string InMainScript(string text) => toMainScript.Apply(text);

    /// <summary>Where labels keep the script of their text, numbers are spelled in that of the words around them.</summary>
    public Func<string, string> ToScriptOf(string text) =>
        toOtherScript is not null && 2 * text.Count(toMainScript.Touches) > text.Count(char.IsLetter)
            ? words => toOtherScript.Apply(words)
            : words => words;

    /// <summary>Ligatures, the joined shapes of Arabic letters, and letters of full or half width.</summary>
    private static bool IsPresentationForm(char letter) => letter >= 'ﬀ' && char.IsLetter(letter);

    private static string Capital(string letters) => letters == "" ? "" : char.ToUpperInvariant(letters[0]) + letters[1..];

    private static List<KeyValuePair<string, string>> InLowerCase(Dictionary<string, string> rows) =>
        [.. rows.Select(row => KeyValuePair.Create(row.Key.ToLowerInvariant(), row.Value))];

    private string LowerCase(string word)
    {
        var lower = capitals.Apply(word).ToLowerInvariant();
        return word is [_, .., 'Σ'] ? lower[..^1] + 'ς' : lower;
    }

    [GeneratedRegex(@"[\p{L}0-9][\p{L}\p{M}0-9]*(?:'[\p{L}0-9][\p{L}\p{M}0-9]*)*")]
    private static partial Regex Word();
}
