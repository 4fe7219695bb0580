using System.Text;
using System.Text.RegularExpressions;

namespace Mining.Text.Writing;

/// <summary>Spells words as labels do: composed, in lower case, with no punctuation but an inner apostrophe.</summary>
internal sealed partial class LabelSpelling(string language)
{
    private readonly bool hasDotlessI = language is "tr" or "az";

    public IReadOnlyList<string> Words(string text)
    {
        var visible = new VisibleText(text);
        return [.. Word().Matches(visible.Shape).Select(word => Spell(visible, word.Index, word.Length))];
    }

    /// <summary>The label form of one word of a text.</summary>
    public string Spell(VisibleText text, int start, int length)
    {
        var letters = new StringBuilder(length);
        for (var at = start; at < start + length; at++)
        {
            var letter = text.Shape[at] == '\'' ? '\'' : text.Text[at];
            _ = IsLigature(letter) ? letters.Append($"{letter}".Normalize(NormalizationForm.FormKC)) : letters.Append(letter);
        }

        return LowerCase(letters.ToString().Normalize()).Normalize();
    }

    private static bool IsLigature(char letter) => letter is >= 'ﬀ' and <= 'ﬆ';

    private string LowerCase(string word)
    {
        var lower = (hasDotlessI ? word.Replace('I', 'ı') : word).Replace('İ', 'i').ToLowerInvariant();
        return word is [_, .., 'Σ'] ? lower[..^1] + 'ς' : lower;
    }

    [GeneratedRegex(@"[\p{L}0-9][\p{L}\p{M}0-9]*(?:'[\p{L}0-9][\p{L}\p{M}0-9]*)*")]
    private static partial Regex Word();
}
