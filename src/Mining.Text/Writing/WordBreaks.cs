using Mining.Text.Icu;

namespace Mining.Text.Writing;

/// <summary>Finds the words of the scripts that are written with no spaces between them.</summary>
internal static class WordBreaks
{
    /// <summary>Whether it is a Chinese character, or the first half of one.</summary>
    public static bool IsHan(char letter) =>
        letter is (>= '\u3400' and < '\uA000') or (>= '\uF900' and < '\uFB00') or '々' or '〇' or (>= '\uD840' and < '\uD8C0');

    /// <summary>The places of such words, and the shape with them blanked, in which patterns find all other words.</summary>
    public static (List<(int Start, int End)> Words, string Others) In(string text, string shape)
    {
        List<(int Start, int End)> words = [];
        char[]? others = null;
        bool Continues(int at) => at < text.Length && (IsUnspaced(text[at]) || char.IsLowSurrogate(text[at]))
            && (char.IsLetter(shape[at]) || Letters.IsMark(shape[at]));
        for (var start = 0; start < text.Length; start++)
        {
            if (!IsUnspaced(text[start]) || !char.IsLetter(shape[start]))
            {
                continue;
            }

            var end = start + 1;
            while (Continues(end))
            {
                end++;
            }

            var ends = IcuWords.Ends(text[start..end]);
            words.AddRange(ends.Prepend(0).Zip(ends, (from, to) => (start + from, start + to)));
            others ??= shape.ToCharArray();
            others.AsSpan(start..end).Fill('\n');

            // After a blank, a dash or a dot would be taken for the start of a number.
            others[end - 1] = end < shape.Length && shape[end] is '-' or '−' or '–' or '.' ? '\0' : '\n';
            start = end - 1;
        }

        return (words, others is null ? shape : new(others));
    }

    /// <summary>Thai and Lao, Burmese, Khmer, kana and Chinese characters.</summary>
    private static bool IsUnspaced(char letter) => letter >= '\u0E00' && (IsHan(letter)
        || letter is < '\u0F00' or (>= '\u1000' and < '\u10A0') or (>= '\u1780' and < '\u1800') or (>= '\u3040' and < '\u3100'));
}
