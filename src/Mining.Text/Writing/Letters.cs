using System.Globalization;
using System.Text;

namespace Mining.Text.Writing;

/// <summary>What holds for letters in every language.</summary>
internal static class Letters
{
    private const string Stroked = "đłøıħɓɗƙƴɛɔ";
    private const string Plain = "dloihbdkyeo";

    /// <summary>
    /// A lower-case word as it is typed with no diacritics. In Cyrillic and beyond, marks make letters of their own.
    /// </summary>
    public static string Bare(string word) => Ascii.IsValid(word)
        ? word
        : string.Concat(word.Where((letter, at) => at == 0 || !IsAccent(letter) || ScriptOf(word[0]) != 0).Select(Bare));

    /// <summary>Whether it is a diacritic that Unicode has not composed with its letter, as the tone of Yoruba "ẹ́".</summary>
    public static bool IsAccent(char mark) => mark is >= '\u0300' and < '\u0370';

    public static bool IsMark(char mark) =>
        char.GetUnicodeCategory(mark) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    public static char Bare(char letter) =>
        letter < 0x80 || letter is (>= '\u0400' and < '\u1E00') or >= '\u2000' ? letter
        : Stroked.IndexOf(letter) is >= 0 and var at ? Plain[at]
        : $"{letter}".Normalize(NormalizationForm.FormD)[0];

    /// <summary>Tells Latin, Greek and Cyrillic letters, which have look-alikes in each other, from all others.</summary>
    public static int ScriptOf(char letter) => letter switch
    {
        < '\u0300' or (>= '\u1E00' and < '\u1F00') => 0,
        >= '\u0370' and < '\u0400' => 1,
        >= '\u0400' and < '\u0530' => 2,
        _ => 3,
    };
}
