namespace Mining.Corpus.Cataloguing;

/// <summary>The texts that one source gave. They are read from the catalogue each time that they are asked for.</summary>
public sealed record SourceTexts(string Address, bool HasAudio, IEnumerable<string> Texts);

/// <summary>How far a source's crawl has come.</summary>
/// <param name="Visited">The addresses that were read.</param>
/// <param name="Known">All that the crawl has found so far.</param>
/// <param name="Audio">The audio addresses that those which were read name.</param>
public sealed record SourceExtent(int Visited, int Known, IReadOnlyList<string> Audio);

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

    public static SourceExtent ExtentOf(this Catalogue catalogue, string source) => new(
        catalogue.Database.First<int>("SELECT count(*) FROM frontier WHERE source = @source AND visited", new { source }),
        catalogue.Database.First<int>(
            "SELECT count(*) FROM frontier WHERE source = @source AND depth <= @DepthLimit", new { source, Frontier.DepthLimit }),
        catalogue.Database.Query<string>(
            """
            SELECT DISTINCT audio FROM articles JOIN frontier ON frontier.address = found_in
            WHERE source = @source AND visited ORDER BY audio
            """,
            new { source }));
}
