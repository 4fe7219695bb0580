using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using UtfUnknown;

namespace Mining.Text.Charsets;

/// <summary>
/// Guesses the charset of bytes that are not plain Unicode. A web page gets the likeliest, since nobody can save it again. A file
/// must leave no doubt, since one wrong letter, such as "è" for "č", spoils every label that has it.
/// </summary>
public static partial class CharsetGuesser
{
    private const int Western = 1252;
    private const double Confident = 0.7;
    private const int SampleLength = 256 * 1024;

    public static Encoding WindowsWestern { get; } = ByCodePage(Western);

    /// <summary>Other charsets hardly ever form valid UTF-8, while UTF-8 often holds a few bytes of a letter cut short.</summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return true;
        }

        int valid = 0, broken = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var at)
        {
            var isValid = Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == System.Buffers.OperationStatus.Done;
            (valid, broken) = isValid ? (valid + 1, broken) : (valid, broken + 1);
            bytes = bytes[(at + length)..];
        }

        return valid >= 2 * broken;
    }

    /// <summary>The likeliest charset under which the words look like words.</summary>
    public static Encoding Likeliest(ReadOnlySpan<byte> bytes, IEnumerable<string> declaredNames, string language)
    {
        var sample = Sample(bytes);
        var declared = declaredNames.Select(ByName).OfType<Encoding>().ToList();
        var customary = CodePages.OfLanguage(language).Select(ByCodePage);
        var detected = CharsetDetector.DetectFromBytes(sample).Details ?? [];
        IEnumerable<Encoding> Detected(double confidence) =>
            detected.Where(detail => detail.Confidence >= confidence).OrderByDescending(detail => detail.Confidence)
                .Select(detail => ByName(detail.EncodingName)).OfType<Encoding>();

        // Servers and editors say "Western" when nobody told them better, so that ranks below the page's own evidence.
        Encoding[] candidates =
        [
            .. declared.Where(encoding => encoding.CodePage != Western), .. customary, .. Detected(Confident), .. declared,
            .. Detected(0), WindowsWestern, ByCodePage(1250), ByCodePage(28592), ByCodePage(1251),
        ];
        var faults = candidates.DistinctBy(encoding => encoding.CodePage)
            .Select(encoding => (encoding, Count: Garbled().Count(encoding.GetString(sample)))).ToList();
        var tolerated = faults.Min(fault => fault.Count) * 3 / 2 + sample.Count(value => value >= 0x80) / 200;
        return faults.First(fault => fault.Count <= tolerated).encoding;
    }

    /// <summary>The text, or null when no code page fits it or several do.</summary>
    internal static string? DecodeIfCertain(byte[] bytes) => CodePages.Readings(bytes) is [var only] ? only : null;

    /// <summary>
    /// Each damaged or doubtful character becomes U+FFFD, which keeps its word out of every label. Null if more than a twentieth
    /// of the text is in doubt.
    /// </summary>
    internal static string? DecodeMarkingDoubts(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var unicode = reader.ReadToEnd();
        var text = reader.CurrentEncoding is not UTF8Encoding || IsMostlyUtf8(bytes) ? unicode
            : CodePages.Readings(bytes) is [var best, ..] all
                ? string.Concat(best.Select((letter, at) => all.TrueForAll(other => other[at] == letter) ? letter : '\uFFFD'))
            : EastAsian(bytes) ?? unicode;
        return 20L * text.AsSpan().Count('\uFFFD') <= text.Length ? text : null;
    }

    private static string? EastAsian(byte[] bytes) =>
        CharsetDetector.DetectFromBytes(bytes, 0, Math.Min(bytes.Length, 1 << 16)).Detected
            is { Confidence: > 0.9f, Encoding: { IsSingleByte: false } encoding } ? encoding.GetString(bytes) : null;

    /// <summary>The stretches of text with bytes beyond ASCII: markup and scripts would mislead the detector.</summary>
    private static byte[] Sample(ReadOnlySpan<byte> bytes)
    {
        var sample = new List<byte>();
        foreach (var range in bytes.SplitAny("<>"u8))
        {
            if (sample.Count < SampleLength && !Ascii.IsValid(bytes[range]))
            {
                sample.AddRange(bytes[range][..Math.Min(bytes[range].Length, SampleLength)]);
                sample.Add((byte)' ');
            }
        }

        return [.. sample];
    }

    private static Encoding ByCodePage(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;

    /// <summary>
    /// As in browsers, the ISO names stand for the Windows code pages that extend them. Unicode names give null.
    /// </summary>
    private static Encoding? ByName(string name) => name.ToLowerInvariant() switch
    {
        "iso-8859-1" or "iso8859-1" or "latin1" or "latin-1" or "us-ascii" or "ascii" => WindowsWestern,
        "cp932" or "windows-31j" => ByCodePage(932),
        "cp949" => ByCodePage(949),
        "iso-8859-9" => ByCodePage(1254),
        "tis-620" or "iso-8859-11" => ByCodePage(874),
        var other => CodePagesEncodingProvider.Instance.GetEncoding(WindowsAlias().Replace(other, "windows-")),
    };

    [GeneratedRegex(@"^(x-)?(cp|win|windows)-?(?=125\d$)")]
    private static partial Regex WindowsAlias();

    /// <summary>What a wrong encoding makes of words.</summary>
    [GeneratedRegex("""
        [\u0080-\u009F\uFFFD\p{Co}\u2500-\u259F]                 # control codes and box drawing
        | (?<=\p{L})[\p{S}\p{No}¶§«»¿¡†‡‰-[\x00-\x7F´®™]](?=\p{L})  # a sign inside a word
        | [¹³¾¼±¶¦¨¯¸¬¤](?=\p{Ll}) | (?<=\p{Ll})[¾¼¶¦¨¯¸¬¤]      # or at its edge
        | [©®]»?(?=\p{Ll})
        | (?<=\p{Ll})[\p{Lu}-[A-Z]]                              # a capital after a small letter
        | [\p{Lu}-[A-Z]]{2}\p{Ll}
        | (?<=[A-Za-z])[\u0370-\u06FF] | [\u0370-\u06FF](?=[A-Za-z])  # two scripts in one word
        | [\u00C0-\u024F]{4}                                     # accents on every letter
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Garbled();
}
