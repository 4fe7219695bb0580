using System.Data;
using System.Security.Cryptography;
using System.Text;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>A page or an episode of a feed: its article, and the addresses of its audio.</summary>
public sealed record CrawledPage(string Address, string Title, string Author, string Text, IReadOnlyList<string> Audio)
{
    /// <summary>The day of publication as YYYY-MM-DD, or empty.</summary>
    public string Date { get; init; } = "";

    public string Licence { get; init; } = "";
}

/// <summary>The pages that were fetched, and their articles.</summary>
public sealed class Pages
{
    private readonly Database database;

    internal Pages(Database database) => this.database = database;

    public int Count() => (int)database.CountOf("pages");

    /// <summary>The length of all <see cref="Texts"/>.</summary>
    public long Letters() => database.CountOf("letters");

    /// <summary>Each different article text once, in an order that does not depend on the crawl.</summary>
    public IEnumerable<string> Texts() => database.Stream<string>("SELECT text FROM texts WHERE text <> '' ORDER BY hash");

    /// <summary>The same of one source's pages.</summary>
    public IEnumerable<string> TextsOf(string source) => database.Stream<string>(
        "SELECT text FROM pages JOIN texts ON hash = text_hash WHERE source = @source AND text <> '' ORDER BY text_hash",
        new { source }).Distinct();

    /// <summary>Records the page that was found at an address, and tells whether any of its audio is new.</summary>
    public bool Save(string source, string foundIn, CrawledPage page) => Save(source, foundIn, [page], firstHand: true);

    /// <summary>Records the episodes of a feed, and tells whether any of their audio is new.</summary>
    public bool SaveEpisodes(string source, string feed, IReadOnlyList<CrawledPage> episodes) =>
        Save(source, feed, episodes, firstHand: false);

    /// <summary>Records that an address holds nothing any more. What was downloaded from it stays.</summary>
    public void SaveGone(string source, string address) => Save(source, address, [], firstHand: true);

    /// <summary>
    /// Records that a page opts out, whatever a feed says of it. A recording that it gave earlier loses its text, and so its
    /// segments at the next mining.
    /// </summary>
    public void SaveOptOut(string source, string foundIn, string address)
    {
        SaveGone(source, foundIn);
        database.Execute(
            """
            INSERT OR IGNORE INTO exclusions VALUES (@foundIn, 'opt-out'), (@address, 'opt-out');
            INSERT OR IGNORE INTO texts VALUES (@hash, '');
            DELETE FROM pages WHERE address = @address;
            DELETE FROM articles WHERE page = @address AND (SELECT recording FROM audio WHERE address = audio) IS NULL;
            UPDATE articles SET text_hash = @hash WHERE page = @address OR found_in = @foundIn;
            """,
            new { foundIn, address, hash = HashOf("") });
    }

    public void EndOptOut(string foundIn, string address) => database.Execute(
        "DELETE FROM exclusions WHERE address IN (@foundIn, @address) AND reason = 'opt-out'", new { foundIn, address });

    public int CountOptOuts(string source) => database.First<int>(
        """
        SELECT count(*) FROM exclusions CROSS JOIN frontier ON source = @source AND frontier.address = exclusions.address
        WHERE reason = 'opt-out'
        """,
        new { source });

    /// <summary>The audio that a feed gives for a page, if it gives just one.</summary>
    public string? EnclosureOf(string address) => database.Query<string>(
        "SELECT DISTINCT audio FROM articles WHERE page = @address AND found_in <> @address LIMIT 2", new { address })
        is [var audio] ? audio : null;

    public bool HasText(string text) =>
        database.First<bool>("SELECT count(*) FROM texts WHERE hash = @hash", new { hash = HashOf(text) });

    /// <summary>Gives an address that turned out to hold audio to the page that linked to it.</summary>
    public void SaveLinkedAudio(string source, string audio) => database.Execute(
        """
        INSERT OR IGNORE INTO audio (address) VALUES (@audio);
        INSERT OR IGNORE INTO articles
        SELECT referrer, @audio, referrer, title, author, text_hash, date, licence
        FROM frontier JOIN pages ON pages.address = referrer
        WHERE frontier.source = @source AND frontier.address = @audio;
        """,
        new { source, audio });

    /// <summary>Drops the earlier versions of texts that have changed.</summary>
    public void DropUnusedTexts() => database.Execute(
        """
        DELETE FROM texts WHERE hash IN (SELECT hash FROM loose_texts)
          AND NOT EXISTS (SELECT 1 FROM pages WHERE text_hash = hash)
          AND NOT EXISTS (SELECT 1 FROM articles WHERE text_hash = hash);
        DELETE FROM loose_texts;
        """);

    internal static string HashOf(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>
    /// Audio that an address has stopped naming keeps its article if it was downloaded, and is forgotten if not.
    /// </summary>
    private bool Save(string source, string foundIn, IReadOnlyList<CrawledPage> pages, bool firstHand)
    {
        var newAudio = 0;
        database.Write(connection =>
        {
            bool IsAllowed(string address) =>
                !connection.ExecuteScalar<bool>("SELECT count(*) FROM exclusions WHERE address = @address", new { address });

            // An episode goes with its audio, while a page may have more to it.
            pages =
            [
                .. pages.Where(page => IsAllowed(page.Address) && (firstHand || page.Audio.All(IsAllowed)))
                    .Select(page => page with { Audio = [.. page.Audio.Where(IsAllowed)] }),
            ];
            var before = connection.Query<string>("SELECT audio FROM articles WHERE found_in = @foundIn", new { foundIn });
            foreach (var page in pages)
            {
                newAudio += connection.Execute(
                    "INSERT OR IGNORE INTO audio (address) VALUES (@audio)", page.Audio.Select(audio => new { audio }));
                SaveArticle(connection, source, foundIn, page, firstHand);
            }

            // A local audio file stands for its own page until its text comes.
            connection.Execute(
                """
                DELETE FROM pages WHERE address = @foundIn AND address = @audio
                  AND NOT EXISTS (SELECT 1 FROM articles WHERE page = @foundIn)
                """,
                before.Select(audio => new { foundIn, audio }));
            connection.Execute(
                """
                DELETE FROM articles WHERE found_in = @foundIn AND audio = @audio
                  AND (SELECT recording FROM audio WHERE address = @audio) IS NULL;
                DELETE FROM audio WHERE address = @audio AND NOT EXISTS (SELECT 1 FROM articles WHERE audio = @audio);
                DELETE FROM failures WHERE step = @Download AND item = @audio
                  AND NOT EXISTS (SELECT 1 FROM audio WHERE address = @audio);
                """,
                before.Except(pages.SelectMany(page => page.Audio)).Select(audio => new { foundIn, audio, Failures.Download }));
        });
        return newAudio > 0;
    }

    private static void SaveArticle(IDbConnection connection, string source, string foundIn, CrawledPage page, bool firstHand)
    {
        var hash = HashOf(page.Text);
        // What a page says of itself outranks what a feed says of it, whichever came first. A feed may know its date.
        connection.Execute(
            """
            INSERT OR IGNORE INTO texts VALUES (@hash, @Text);
            INSERT INTO pages VALUES (@Address, @source, @Title, @Author, @hash, @Date, @Licence)
            ON CONFLICT DO UPDATE SET
              title = @Title, author = @Author, text_hash = @hash, date = iif(@Date = '', date, @Date), licence = @Licence
            WHERE @firstHand;
            """,
            new { page.Address, source, firstHand, page.Title, page.Author, page.Text, hash, page.Date, page.Licence });
        connection.Execute(
            """
            INSERT OR REPLACE INTO articles
            SELECT @foundIn, @audio, @Address, @Title, @Author, @hash, iif(@Date = '', date, @Date), @Licence
            FROM pages WHERE address = @Address
            """,
            page.Audio.Select(
                audio => new { foundIn, audio, page.Address, page.Title, page.Author, hash, page.Date, page.Licence }));
    }
}
