using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Reviewing;

/// <summary>
/// What segments are counted by. A length's key is its whole seconds, up to 30, and a speaker's is its id, or 0.
/// </summary>
public enum Facet
{
    Source,
    Speaker,
    Tag,
    Length,
}

/// <summary>The segments of one verdict that share a key.</summary>
public sealed record Total
{
    public required string Key { get; init; }

    public Verdict Verdict { get; init; }

    public int Segments { get; init; }

    public double Seconds { get; init; }
}

/// <summary>Reads the totals that the catalogue keeps, so none of these reads a segment.</summary>
public sealed class CorpusTotals(Catalogue catalogue)
{
    private static readonly string Sums =
        $"{Segments.VerdictColumn}, sum(segments) AS segments, total(samples) / {Recording.SampleRate} AS seconds";

    private readonly Database database = catalogue.Database;

    public IReadOnlyList<Total> By(Facet facet) => database.Query<Total>(
        $"SELECT key, {Sums} FROM corpus_totals WHERE facet = @facet GROUP BY 1, 2",
        new { facet = facet.ToString().ToLowerInvariant() });

    /// <summary>What each round's model has made so far, by the round's number.</summary>
    public IReadOnlyList<Total> ByRound() => database.Query<Total>(
        $"""
        SELECT CAST(round AS TEXT) AS key, {Sums} FROM totals
        WHERE facet = 'length' AND round >= 0 AND round < {Untranscribed.Round} GROUP BY 1, 2
        """);

    /// <summary>How many segments have a person's verdict.</summary>
    public int CountChecked() => database.First<int>(
        $"SELECT coalesce(sum(segments), 0) FROM totals WHERE facet = 'length' AND round = {Segments.CheckedRound}");
}
