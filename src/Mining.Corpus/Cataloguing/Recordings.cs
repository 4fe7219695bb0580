namespace Mining.Corpus.Cataloguing;

/// <summary>The recordings, and the articles that belong to each.</summary>
public sealed class Recordings
{
    private readonly Database database;

    internal Recordings(Database database) => this.database = database;

    /// <summary>Every recording that some address holds, in the order of their hashes.</summary>
    public IReadOnlyList<Recording> All() => database.Query<Recording>("SELECT hash, samples FROM held ORDER BY hash");

    /// <summary>How many those are, and their length.</summary>
    public (int Count, double Seconds) Total() =>
        ((int)database.CountOf("recordings"), (double)database.CountOf("samples") / Recording.SampleRate);

    /// <summary>The hashes of <see cref="All"/> that come after one, read only as far as they are asked for.</summary>
    public IEnumerable<string> HashesAfter(string hash) => database.Stream<string>(
        "SELECT hash FROM held WHERE hash > @hash ORDER BY hash", new { hash });

    public Recording? Find(string hash) =>
        database.First<Recording>("SELECT hash, samples FROM recordings WHERE hash = @hash", new { hash });

    /// <summary>The address that stands for a recording: the first in byte order that holds its very bytes.</summary>
    public string? AddressOf(string hash) => database.First<string>(
        "SELECT address FROM audio WHERE recording = @hash ORDER BY is_repeat, address LIMIT 1", new { hash });

    /// <summary>Every address that holds a recording, in the order of <see cref="AddressOf"/>.</summary>
    public IReadOnlyList<string> AddressesOf(string hash) =>
        database.Query<string>("SELECT address FROM audio WHERE recording = @hash ORDER BY is_repeat, address", new { hash });

    /// <summary>The recordings whose place another file has taken, and of which nothing is left but their own file.</summary>
    public IReadOnlyList<string> Unused() => database.Query<string>(
        """
        SELECT hash FROM recordings WHERE hash NOT IN (SELECT hash FROM held UNION SELECT recording FROM withheld)
          AND NOT EXISTS (SELECT 1 FROM segments WHERE recording = hash)
        """);

    /// <summary>Whether the corpus has a label of it or a person's verdict on it.</summary>
    public bool HasLabels(string hash) => database.First<bool>(
        $"""
        SELECT EXISTS (
          SELECT 1 FROM segments WHERE recording = @hash AND (checked OR verdict <> 'rejected')
            AND round IN ({Segments.CheckedRound}, {Untranscribed.Round}, (SELECT number FROM current_round)))
        """,
        new { hash });

    /// <summary>
    /// Each different text of a recording once. Of the pages that share a text, the first in byte order stands.
    /// </summary>
    public IReadOnlyList<Article> ArticlesOf(string hash) =>
    [
        .. database.Query<Article>(
            """
            SELECT page, articles.audio, title, author, text, text_hash, date, licence
            FROM audio JOIN articles ON articles.audio = audio.address JOIN texts ON texts.hash = text_hash
            WHERE recording = @hash AND text <> '' ORDER BY is_repeat, page, articles.audio, found_in
            """,
            new { hash }).DistinctBy(article => article.TextHash),
    ];
}
