namespace Mining.Review.Browsing;

/// <summary>The characters of an article that a segment came from.</summary>
internal sealed record ArticleHighlight(long Segment, int Start, int End);

internal static class ArticleHighlights
{
    /// <summary>
    /// Finds each segment's original text, whatever white space the article has there. A text that stands twice is taken to
    /// follow the segment before it. The passages come in the article's order, and none overlaps another.
    /// </summary>
    public static IReadOnlyList<ArticleHighlight> In(string article, IEnumerable<Segment> segments)
    {
        var places = Enumerable.Range(0, article.Length).Where(at => !char.IsWhiteSpace(article[at])).ToList();
        var (packed, found, next) = (Packed(article), new List<ArticleHighlight>(), 0);
        foreach (var segment in segments.Where(segment => !string.IsNullOrWhiteSpace(segment.OriginalText)))
        {
            var sought = Packed(segment.OriginalText);
            var at = packed.IndexOf(sought, next, StringComparison.Ordinal) is >= 0 and var ahead
                ? ahead
                : packed.IndexOf(sought, StringComparison.Ordinal);
            if (at >= 0)
            {
                next = at + sought.Length;
                var passage = new ArticleHighlight(segment.Id, places[at], places[next - 1] + 1);
                found.AddRange(found.Exists(other => other.Start < passage.End && passage.Start < other.End) ? [] : [passage]);
            }
        }

        return [.. found.OrderBy(passage => passage.Start)];
    }

    private static string Packed(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));
}
