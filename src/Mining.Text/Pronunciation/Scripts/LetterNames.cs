using System.Text;
using System.Text.RegularExpressions;
using Mining.Text.Icu;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>
/// Romanises a script that ICU cannot transliterate by Unicode's names of its letters, such as "NKO LETTER BA" and
/// "VAI SYLLABLE KPE". It is a rough guide: it knows no inherent vowels, tones or silent letters.
/// </summary>
internal static partial class LetterNames
{
    public static string Romanise(string word) =>
        string.Concat(word.EnumerateRunes().Select(rune => rune.Value < 0x370 ? $"{rune}" : Sound(rune))).Replace("-", "");

    private static string Sound(Rune letter)
    {
        var name = IcuScripts.NameOf(letter).ToLowerInvariant();
        var last = name.Split(' ')[^1];
        return name.Contains("syllab") || name.StartsWith("cherokee", StringComparison.Ordinal) || name.Contains(" vowel sign ")
                ? last
            : name.StartsWith("tifinagh letter", StringComparison.Ordinal) ? AfterYa().Replace(last, "")
            : name.Contains(" letter ") ? FirstSound().Match(last).Value
            : Rune.IsLetter(letter) && !name.Contains("modifier") ? $"{letter}"
            : "";
    }

    [GeneratedRegex("^ya(?=.)|^y")]
    private static partial Regex AfterYa();

    [GeneratedRegex("^(?:[aeiou]|[^aeiou]+)")]
    private static partial Regex FirstSound();
}
