using System.Text;
using System.Text.RegularExpressions;
using Mining.Text.Charsets;

namespace Mining.Web.Parsing;

/// <summary>Turns a document's bytes into text, believing the bytes before any declaration.</summary>
internal static partial class TextDecoder
{
    private const int HeadLength = 16 * 1024;

    internal static string Decode(byte[] bytes, string? contentType)
    {
        if (Utf16Of(bytes) is { } utf16)
        {
            return utf16.GetString(bytes).TrimStart('\uFEFF');
        }

        var body = bytes.AsSpan(bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0);
        var head = Encoding.Latin1.GetString(body[..Math.Min(body.Length, HeadLength)]);
        string[] declared = [Charset().Match(contentType ?? "").Groups[1].Value, Declaration().Match(head).Groups[1].Value];

        // ISO 2022 hides its letters in seven bits, so it passes for UTF-8.
        var shifts = body.Contains((byte)0x1B) && declared.Any(name => name.Contains("2022"));
        return !shifts && CharsetGuesser.IsMostlyUtf8(body)
            ? Encoding.UTF8.GetString(body)
            : CharsetGuesser.Likeliest(body, declared, Language().Match(head).Groups[1].Value).GetString(body);
    }

    private static Encoding? Utf16Of(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    [GeneratedRegex("""charset\s*=\s*["']?([\w:.-]+)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Charset();

    [GeneratedRegex(
        """<(?:meta\b[^<>]*?charset|\?xml\b[^<>]*?encoding)\s*=\s*["']?([\w:.-]+)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Declaration();

    [GeneratedRegex(
        """(?:<html\b[^<>]*?lang\s*=\s*["']?|<(?:dc:)?language>\s*)([a-z]{2})\b""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Language();
}
