using System.Globalization;
using System.Text;

namespace Mining.Text.Writing;

/// <summary>
/// A text less its soft hyphens, zero-width characters, direction marks and tatweels, which still knows its places in the
/// original.
/// </summary>
internal sealed class VisibleText
{
    private const char Keycap = '\u20E3';
    private const char Tatweel = '\u0640';

    private readonly List<int> places = [];

    public VisibleText(string original)
    {
        StringBuilder text = new(original.Length), shape = new(original.Length);
        var place = 0;
        foreach (var rune in original.EnumerateRunes())
        {
            if (rune.Value == Keycap && shape.Length > 0)
            {
                shape[^1] = '☺';
            }

            var isSpelling = IsSpelling(original, place);
            for (var end = place + rune.Utf16SequenceLength; place < end; place++)
            {
                if (isSpelling || !IsInvisible(rune))
                {
                    text.Append(original[place]);
                    shape.Append(isSpelling ? '\u0301' : ShapeOf(rune));
                    places.Add(place);
                }
            }
        }

        Text = text.ToString();
        Shape = shape.ToString();
    }

    public string Text { get; }

    /// <summary>
    /// The text as patterns should see it, at the same length: one apostrophe, one hyphen, ASCII digits, and a stand-in for
    /// each half of a surrogate pair, whose category a regular expression cannot tell.
    /// </summary>
    public string Shape { get; }

    /// <summary>Where a stretch of this text lies in the original.</summary>
    public (int Start, int End) InOriginal(int start, int end) => (places[start], places[end - 1] + 1);

    /// <summary>
    /// Whether a character that is no letter is part of its word's spelling: the non-joiner of Persian, the joiner of Sinhala,
    /// and the geresh and gershayim of Hebrew.
    /// </summary>
    private static bool IsSpelling(string text, int at) => at > 0 && text[at] switch
    {
        '\u200C' => at + 1 < text.Length && IsArabic(text[at - 1]) && IsArabic(text[at + 1]),
        '\u200D' => text[at - 1] == '\u0DCA',
        '\u05F3' or '\u05F4' => text[at - 1] is >= 'א' and <= 'ת',
        _ => false,
    };

    private static bool IsArabic(char letter) => letter is >= '\u0620' and < '\u0700' and not Tatweel && char.IsLetter(letter);

    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format
        || rune.Value is Keycap or Tatweel or 0x034F or (>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF);

    private static char ShapeOf(Rune rune) => rune.Value switch
    {
        '’' or '‘' or 'ʼ' or '´' or '`' => '\'',
        '\u2010' or '\u2011' => '-',
        'ℹ' => '☺',
        '〇' => 'ǂ',
        _ when rune.IsBmp => Rune.IsDigit(rune) ? (char)('0' + Rune.GetNumericValue(rune)) : (char)rune.Value,
        _ when Rune.IsLetter(rune) => 'ǂ',
        _ when Rune.IsNumber(rune) => '½',
        _ when Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => '\u0301',
        _ => '☺',
    };
}
