namespace Mining.Text.Files.Pdf;

/// <summary>Counts the work that a PDF asks for: a small one can unpack, or draw the same thing, without end.</summary>
internal sealed class PdfBudget
{
    private const int PageBytes = 16 << 20;
    private const int AllBytes = 256 << 20;
    private const int PageGlyphs = 200_000;
    private const int AllOperations = 10_000_000;

    private long pageBytes, bytes, pageGlyphs, characters, operations;

    /// <summary>Why the file was given up, if it was.</summary>
    public DocumentException? Refusal { get; private set; }

    public void TurnPage() => (pageBytes, pageGlyphs) = (0, 0);

    public void Unpack(long count)
    {
        Require((pageBytes += count) <= PageBytes, "has a page that unpacks to more than the limit of 16 MiB");
        Require((bytes += count) <= AllBytes, "unpacks to more than the limit of 256 MiB");
    }

    public void Draw(string glyph)
    {
        Require(++pageGlyphs <= PageGlyphs, "has a page with more than the limit of 200,000 characters");
        Require((characters += glyph.Length) <= DocumentLimits.Characters, "holds more than the limit of 10 million characters");
    }

    public void Run(int count, int depth)
    {
        Require((operations += count) <= AllOperations, "has more than the limit of 10 million drawing steps");
        Require(depth <= 100, "nests its drawings deeper than the limit of 100 levels");
    }

    public void Require(bool holds, string otherwise)
    {
        Refusal ??= holds ? null : DocumentLimits.Past(otherwise);
        if (Refusal is not null)
        {
            throw Refusal;
        }
    }
}
