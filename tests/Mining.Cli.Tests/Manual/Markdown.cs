using System.Text.RegularExpressions;

namespace Mining.Cli.Tests.Manual;

/// <summary>As much of Markdown as the manual uses.</summary>
internal static partial class Markdown
{
    /// <summary>The lines of the blocks of code in one language. A line that a backslash continues is one line.</summary>
    public static IEnumerable<string> CodeLines(string page, string language) => Block().Matches(page)
        .Where(block => block.Groups["language"].Value == language)
        .SelectMany(block => block.Groups["code"].Value.Replace("\\\n", " ").Split('\n'));

    /// <summary>What stands between backticks, outside the blocks.</summary>
    public static IEnumerable<string> Spans(string text) =>
        Span().Matches(Prose(text)).Select(span => span.Groups[1].Value.Replace('\n', ' '));

    /// <summary>The cells of each row of the tables whose first column has one of these headings.</summary>
    public static IEnumerable<string[]> Rows(string page, params string[] headings) => Table().Matches(Prose(page))
        .Select(table => table.Value.Trim().Split('\n').Select(row => CellEdge().Split(row.Trim())[1..^1]).ToList())
        .Where(rows => headings.Contains(rows[0][0].Trim()))
        .SelectMany(rows => rows.Skip(2), (_, row) => Array.ConvertAll(row, cell => cell.Trim()));

    public static IEnumerable<string> Links(string page) =>
        Link().Matches(Span().Replace(Prose(page), "")).Select(link => link.Groups[1].Value);

    /// <summary>The names by which links reach the headings, as GitHub makes them.</summary>
    public static IEnumerable<string> Anchors(string page) => Heading().Matches(Prose(page))
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-'));

    private static string Prose(string page) => Block().Replace(page, "");

    [GeneratedRegex(@"^ *```(?<language>\w*)\n(?<code>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Span();

    [GeneratedRegex(@"(^\|.*\n)+", RegexOptions.Multiline)]
    private static partial Regex Table();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex CellEdge();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
