using System.Text;

namespace Mining.Text.Writing;

/// <summary>What holds for letters in every language.</summary>
internal static class Letters
{
    private const string Stroked = "đłøıħ";
    private const string Plain = "dloih";

    /// <summary>
    /// A lower-case word as it is typed with no diacritics. In Cyrillic and beyond, marks make letters of their own.
    /// </summary>
    public static string Bare(string word) => Ascii.IsValid(word) ? word : string.Concat(word.Select(Bare));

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
