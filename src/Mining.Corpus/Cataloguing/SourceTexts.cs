namespace Mining.Corpus.Cataloguing;

/// <summary>The texts that one source gave. They are read from the catalogue each time that they are asked for.</summary>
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
    public static IReadOnlyList<SourceTexts> TextsBySource(this Catalogue catalogue) =>
    [
        .. catalogue.Database.Query<(string Source, bool HasAudio)>(
            "SELECT source, max(address IN (SELECT page FROM articles)) FROM pages GROUP BY source ORDER BY source")
            .Select(row => new SourceTexts(row.Source, row.HasAudio, catalogue.Database.Stream<string>(
                """
                SELECT text FROM texts WHERE text <> '' AND hash IN (
                  SELECT text_hash FROM pages WHERE source = @source
                  UNION SELECT articles.text_hash FROM articles JOIN pages ON pages.address = page WHERE source = @source)
                ORDER BY hash
                """,
                new { source = row.Source }))),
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
