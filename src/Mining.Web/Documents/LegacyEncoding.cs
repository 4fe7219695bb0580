using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace Mining.Web;

/// <summary>
/// Chooses the encoding of a document that is not Unicode: the likeliest one under which its words look like words.
/// </summary>
internal static partial class LegacyEncoding
{
    private const int Western = 1252;
    private const double Confident = 0.7;
    private const int SampleLength = 256 * 1024;

    private static readonly (string Languages, int[] CodePages)[] Customary =
    [
        ("cs sk pl hu hr sl bs ro sq sr", [1250, 28592]),
        ("ru uk be bg mk sr kk", [1251, 20866]),
        ("el", [1253, 28597]),
        ("tr az", [1254]),
        ("he", [1255]),
        ("ar fa ur", [1256]),
        ("et lv lt", [1257]),
        ("vi", [1258]),
        ("th", [874]),
        ("de fr es pt it nl da sv no nb nn fi is ca gl eu ga", [Western]),
    ];

    internal static Encoding WindowsWestern { get; } = ByCodePage(Western);

    internal static Encoding Choose(ReadOnlySpan<byte> bytes, IEnumerable<string> declaredNames, string language)
    {
        var sample = Sample(bytes);
        var declared = declaredNames.Select(ByName).OfType<Encoding>().ToList();
        var customary = Customary.Where(custom => custom.Languages.Split(' ').Contains(language.ToLowerInvariant()))
            .SelectMany(custom => custom.CodePages).Select(ByCodePage);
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
