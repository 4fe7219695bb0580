using Mining.Speech.Decoding;

namespace Mining.Speech.Verification;

/// <summary>
/// Names the changes that are hardest to hear, so that those which an editor makes again and again can be counted.
/// </summary>
internal static class SmallChange
{
    public const int ShortWordLetters = 3;
    public const int ShortestStem = 3;
    public const int LongestEnding = 3;

    /// <summary>
    /// Such as "a>the", ">the" for a word that the text lacks, and "->-s" for an ending. Null for a larger change.
    /// </summary>
    public static string? Between(string written, string heard)
    {
        var stem = written.AsSpan().CommonPrefixLength(heard);
        var longest = Math.Max(written.Length, heard.Length);
        return heard == DecodedWord.Unknown ? null
            : longest <= ShortWordLetters ? $"{written}>{heard}"
            : stem >= ShortestStem && longest - stem <= LongestEnding ? $"-{written[stem..]}>-{heard[stem..]}"
            : null;
    }
}
