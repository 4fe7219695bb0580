using System.Text;
using UtfUnknown;

namespace Mining.Text.Files;

/// <summary>
/// Decodes a transcript that is damaged, or whose encoding is in doubt. Each doubtful character becomes U+FFFD, which keeps its
/// word out of every label, so a few of them cost a few words and not the file.
/// </summary>
internal static class LenientText
{
    private const int SampleBytes = 1 << 16;

    /// <summary>The text, or null if more than a twentieth of it is in doubt.</summary>
    public static string? Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var unicode = reader.ReadToEnd();
        var lost = unicode.AsSpan().Count('\uFFFD');

        // Other encodings hardly ever form valid UTF-8.
        var isUnicode = reader.CurrentEncoding is not UTF8Encoding || unicode.Count(letter => letter > 127) >= 3 * lost;
        var text = isUnicode ? unicode : LegacyCodePage.Agreed(bytes) ?? EastAsian(bytes) ?? unicode;
        return 20L * text.AsSpan().Count('\uFFFD') <= text.Length ? text : null;
    }

    private static string? EastAsian(byte[] bytes) =>
        CharsetDetector.DetectFromBytes(bytes, 0, Math.Min(bytes.Length, SampleBytes)).Detected
            is { Confidence: > 0.9f, Encoding: { IsSingleByte: false } encoding } ? encoding.GetString(bytes) : null;
}
