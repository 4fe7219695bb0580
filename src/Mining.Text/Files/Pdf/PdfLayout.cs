using System.Text;
using System.Text.RegularExpressions;

namespace Mining.Text.Files.Pdf;

/// <summary>Joins pages, less their running heads and page numbers, which would stand in the middle of a sentence.</summary>
internal static partial class PdfLayout
{
    private const int MostHeadLines = 3;

    /// <summary>A step of so many usual line steps sets two blocks apart.</summary>
    private const float BlockStep = 1.3f;

    /// <summary>The lines, with an empty one between blocks.</summary>
    public static string Text(List<List<PdfLine>> pages)
    {
        float[] steps = [.. pages.SelectMany(page => page.Zip(page.Skip(1), Step)).Where(step => step > 0).Order()];
        var gap = steps.Length > 0 ? BlockStep * steps[steps.Length / 3] : 0;
        var edges = pages.ConvertAll(page => Edge(page.OrderBy(line => line.Height), gap)
            .Union(Edge(page.OrderByDescending(line => line.Height), gap)).ToList());
        var repeats = edges.SelectMany(edge => edge.Select(Pattern).Distinct()).CountBy(pattern => pattern).ToDictionary();

        // Heads change with the chunk, or between left and right, and the first page often has none.
        var often = pages.Count <= 5 ? 2 : 3;
        var text = new StringBuilder();
        foreach (var (page, edge) in pages.Zip(edges))
        {
            var heads = edge.FindAll(line => repeats[Pattern(line)] >= often || PageNumber().IsMatch(line.Text));
            var body = page.FindAll(line => !heads.Contains(line));
            foreach (var (index, line) in body.Index())
            {
                text.Append(index > 0 && Step(body[index - 1], line) > gap ? "\n" : "").Append(line.Text).Append('\n');
            }
        }

        return text.ToString();
    }

    private static float Step(PdfLine above, PdfLine below) => above.Height - below.Height;

    /// <summary>The few lines that a gap sets apart from the body, or else the outermost one.</summary>
    private static IEnumerable<PdfLine> Edge(IEnumerable<PdfLine> inwards, float gap)
    {
        PdfLine[] lines = [.. inwards.Take(MostHeadLines + 1)];
        var apart = Enumerable.Range(0, lines.Length)
            .FirstOrDefault(at => at > 0 && Math.Abs(Step(lines[at - 1], lines[at])) > gap, 1);
        return lines.Take(apart);
    }

    private static (string, float) Pattern(PdfLine line) => (Digits().Replace(line.Text, "0"), MathF.Round(line.Height / 4));

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    // "7", "- 7 -", "7/12", "Page 7 of 12".
    [GeneratedRegex(@"^[-–—(\[ ]{0,2}(?:[Pp]age )?\d{1,4}(?:(?: ?/ ?| of )\d{1,4})?[-–—)\] ]{0,2}$")]
    private static partial Regex PageNumber();
}
