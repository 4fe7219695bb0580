using System.Globalization;

namespace Mining.Corpus.Cataloguing;

/// <summary>What the run under way has spent on each source, so that its limits hold across steps and workers.</summary>
public sealed class CrawlUsage(Catalogue catalogue)
{
    private readonly Database database = catalogue.Database;

    public void Reset() => database.Execute("DELETE FROM crawl_usage");

    /// <summary>The first call for a source starts its time.</summary>
    public void Add(string source, DateTimeOffset now, int pages, long bytes) => database.Execute(
        """
        INSERT INTO crawl_usage VALUES (@source, @now, @pages, @bytes)
        ON CONFLICT DO UPDATE SET pages = pages + @pages, bytes = bytes + @bytes
        """,
        new { source, now = now.ToString("O"), pages, bytes });

    /// <summary>Null for a source on which nothing was spent.</summary>
    public (DateTimeOffset Started, int Pages, long Bytes)? Of(string source) =>
        database.Query<(string Started, int Pages, long Bytes)>(
            "SELECT started, pages, bytes FROM crawl_usage WHERE source = @source", new { source }) is [var row]
            ? (DateTimeOffset.Parse(row.Started, CultureInfo.InvariantCulture), row.Pages, row.Bytes)
            : null;
}
