using System.Text;
using Mining.Text.Icu;
using Mining.Text.Writing;

namespace Mining.Text.Pronunciation;

/// <summary>Takes each letter for a phone: the one that its Latin letter most often stands for.</summary>
internal static class LetterPhones
{
    private static readonly Dictionary<char, string> Usual = new()
    {
        ['c'] = "t s",
        ['č'] = "t ʃ",
        ['ć'] = "t ɕ",
        ['ç'] = "t ʃ",
        ['š'] = "ʃ",
        ['ś'] = "ɕ",
        ['ş'] = "ʃ",
        ['ș'] = "ʃ",
        ['ŝ'] = "ʃ",
        ['ž'] = "ʒ",
        ['ż'] = "ʒ",
        ['ź'] = "ʑ",
        ['ñ'] = "ɲ",
        ['ň'] = "ɲ",
        ['ß'] = "s",
        ['þ'] = "θ",
        ['q'] = "k",
        ['y'] = "i",
        ['ý'] = "i",
    };

    public static string[] Of(string word) => Ipa.Phones(string.Join(' ', IcuScripts.Latin(word).Select(letter =>
        Usual.GetValueOrDefault(letter) ?? Letters.Bare(letter) + (word.Contains(letter) ? Accents(letter) : ""))));

    public static string[] Segments(string word) => [.. Of(word).Where(phone => !Ipa.IsToneLetter(phone[0]))];

    /// <summary>An accent on a vowel or a nasal is a tone.</summary>
    private static string Accents(char letter) => $"{letter}".Normalize(NormalizationForm.FormD) is [var plain, .. var marks]
        && (Ipa.IsVowel(plain) || plain is 'm' or 'n') ? string.Concat(marks.Where(mark => Ipa.ToneOf(mark) is not null)) : "";
}
