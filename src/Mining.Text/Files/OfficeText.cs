using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;

namespace Mining.Text.Files;

/// <summary>The body of a .docx or .odt file, with tracked changes accepted, and without heads, notes and comments.</summary>
internal static partial class OfficeText
{
    private const string Kind = "Word or OpenDocument file";
    private const int MaxParts = 20_000;

    // A text box is written twice, once as a fallback for older programs.
    private static readonly XmlText Word = new(
        ["t"],
        ["p"],
        new() { ["tab"] = ' ', ["ptab"] = ' ', ["br"] = '\n', ["cr"] = '\n', ["noBreakHyphen"] = '-' },
        ["pPr", "del", "moveFrom", "Fallback", "rt"]);

    private static readonly XmlText OpenDocument = new(
        ["p", "h"],
        ["p", "h"],
        new() { ["tab"] = ' ', ["s"] = ' ', ["line-break"] = '\n' },
        ["note", "annotation", "tracked-changes", "ruby-text", "desc", "binary-data"]);

    public static string Of(byte[] bytes)
    {
        // Counted before the archive is opened, which lists them all in memory.
        if (bytes.AsSpan().Count("PK\x01\x02"u8) > MaxParts)
        {
            throw DocumentLimits.Past($"has more than the limit of {MaxParts} parts");
        }

        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            var (body, format) = archive.Entries.FirstOrDefault(entry => WordBody().IsMatch(entry.FullName)) is { } word
                ? (word, Word)
                : (archive.GetEntry("content.xml"), OpenDocument);
            using var packed = body?.Open()
                ?? throw new DocumentException("this is a ZIP archive, but no Word or OpenDocument text. Unpack it first.");
            using var xml = new StreamReader(DocumentLimits.Unpack(packed));
            return format.Read(xml);
        }
        catch (Exception error)
            when (error is InvalidDataException or XmlException or IOException or ArgumentException or NotSupportedException)
        {
            throw DocumentLimits.Broken(Kind, error);
        }
    }

    // Word on the web numbers the part.
    [GeneratedRegex(@"^/?word[/\\]document[0-9]*\.xml$", RegexOptions.IgnoreCase)]
    private static partial Regex WordBody();
}
