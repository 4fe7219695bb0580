namespace Mining.Corpus.Cataloguing;

/// <summary>The texts that one source gave. They are read from the catalogue as far as they are asked for.</summary>
public sealed record SourceTexts(string Address, bool HasAudio, IEnumerable<string> Texts);

/// <summary>How far a source's crawl has come.</summary>
/// <param name="Visited">The addresses that were read.</param>
/// <param name="Known">All that the crawl has found so far.</param>
/// <param name="Audio">How many audio addresses all those are expected to name.</param>
/// <param name="Sample">Audio addresses whose whole article is at hand.</param>
public sealed record SourceExtent(int Visited, int Known, double Audio, IReadOnlyList<string> Sample);

/// <summary>What the catalogue holds of each source.</summary>
public static class SourceContents
{
    /// <summary>A source's pages come first, in the order of their hashes, and then what feeds and transcripts add.</summary>
    public static IReadOnlyList<SourceTexts> TextsBySource(this Catalogue catalogue) =>
    [
        .. catalogue.Database.Query<(string Source, bool HasAudio)>(
            """
            WITH RECURSIVE sources (name) AS (
                SELECT min(source) FROM pages
                UNION ALL SELECT (SELECT min(source) FROM pages WHERE source > name) FROM sources WHERE name IS NOT NULL)
            SELECT name, EXISTS (SELECT 1 FROM pages CROSS JOIN articles ON page = address WHERE source = name)
            FROM sources WHERE name IS NOT NULL
            """)
            .Select(row => new SourceTexts(
                row.Source, row.HasAudio, catalogue.Pages.TextsOf(row.Source).Union(catalogue.Database.Stream<string>(
                    """
                    SELECT text FROM pages CROSS JOIN articles ON page = address CROSS JOIN texts ON hash = articles.text_hash
                    WHERE source = @source AND text <> '' AND hash <> pages.text_hash ORDER BY pages.text_hash, hash
                    """,
                    new { source = row.Source })))),
    ];

    public static SourceExtent ExtentOf(this Catalogue catalogue, string source)
    {
        var (visited, known) = catalogue.Database.First<(int, int)>(
            """
            SELECT coalesce(sum(visited OR address IN (SELECT item FROM failures)), 0), count(*) FROM frontier
            WHERE source = @source AND depth <= @DepthLimit
            """,
            new { source, Frontier.DepthLimit });
        var audio = catalogue.Database.Query<(string Address, bool IsOnPage)>(
            """
            SELECT audio, max(page = found_in OR audio = found_in) FROM articles JOIN frontier ON frontier.address = found_in
            WHERE source = @source AND visited GROUP BY audio
            """,
            new { source });

        // A feed names all its audio at once, and may give only a summary of a page that is still unread.
        var onPages = audio.FindAll(row => row.IsOnPage);
        return new(
            visited, known, Math.Max(audio.Count, (double)onPages.Count * known / Math.Max(1, visited)),
            [.. (visited < known && onPages.Count * 10 >= visited ? onPages : audio).Select(row => row.Address)]);
    }
}
