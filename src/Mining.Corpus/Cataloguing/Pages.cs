using System.Data;
using System.Security.Cryptography;
using System.Text;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>A page or an episode of a feed: its article, and the addresses of its audio.</summary>
public sealed record Page(string Address, string Title, string Author, string Text, IReadOnlyList<string> Audio);

/// <summary>The pages that were fetched, and their articles.</summary>
public sealed class Pages
{
    private readonly Database database;

    internal Pages(Database database) => this.database = database;

    public int Count() => database.First<int>("SELECT count(*) FROM pages");

    /// <summary>Each different article text once, in an order that does not depend on the crawl.</summary>
    public IEnumerable<string> Texts() => database.Stream<string>("SELECT text FROM texts WHERE text <> '' ORDER BY hash");

    /// <summary>The hashes of <see cref="Texts"/>: a cheap way to tell whether any text has changed.</summary>
    public IReadOnlyList<string> TextHashes() => database.Query<string>("SELECT hash FROM texts WHERE text <> '' ORDER BY hash");

    /// <summary>
    /// Records what an address holds now: one page, or the episodes of a feed. Audio that it has stopped naming keeps its
    /// article if it was downloaded, and is forgotten if it was not.
    /// </summary>
    /// <returns>Whether any audio address was new to the catalogue.</returns>
    public bool Save(string source, string foundIn, IReadOnlyList<Page> pages)
    {
        var newAudio = 0;
        database.Write(connection =>
        {
            var before = connection.Query<string>("SELECT audio FROM articles WHERE found_in = @foundIn", new { foundIn });
            foreach (var page in pages)
            {
                newAudio += connection.Execute(
                    "INSERT OR IGNORE INTO audio (address) VALUES (@audio)", page.Audio.Select(audio => new { audio }));
                Save(connection, source, foundIn, page);
            }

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

    /// <summary>Drops the earlier versions of texts that have changed.</summary>
    public void DropUnusedTexts() => database.Execute(
        "DELETE FROM texts WHERE hash NOT IN (SELECT text_hash FROM pages UNION SELECT text_hash FROM articles)");

    private static void Save(IDbConnection connection, string source, string foundIn, Page page)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(page.Text)));
        // What a page says of itself outranks what a feed says of it, whichever came first.
        connection.Execute(
            """
            INSERT OR IGNORE INTO texts VALUES (@hash, @Text);
            INSERT INTO pages VALUES (@Address, @source, @Title, @Author, @hash)
            ON CONFLICT DO UPDATE SET title = @Title, author = @Author, text_hash = @hash WHERE @Address = @foundIn;
            """,
            new { page.Address, source, foundIn, page.Title, page.Author, page.Text, hash });
        connection.Execute(
            "INSERT OR REPLACE INTO articles VALUES (@foundIn, @audio, @Address, @Title, @Author, @hash)",
            page.Audio.Select(audio => new { foundIn, audio, page.Address, page.Title, page.Author, hash }));
    }
}
