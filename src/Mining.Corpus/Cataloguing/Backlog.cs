using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>
/// The recordings that one kind of work has still to look at. A recording joins it whenever its addresses, articles or segments
/// change, so a night passes over the rest without reading them.
/// </summary>
public sealed class Backlog(Catalogue catalogue, string work)
{
    private const int AtOnce = 64;

    private readonly Database database = catalogue.Database;

    /// <summary>Notes the key of all else that decides the work. Under a new one, every recording is looked at again.</summary>
    public void Under(string key) => database.Write(connection =>
    {
        const string Note = "INSERT INTO backlogs VALUES (@work, @key) ON CONFLICT DO UPDATE SET key = @key WHERE key <> @key";
        if (connection.Execute(Note, new { work, key }) > 0)
        {
            connection.Execute("INSERT OR IGNORE INTO backlog SELECT @work, hash FROM held", new { work });
        }
    });

    /// <summary>
    /// The work of each recording after one, in the order of their hashes. One that needs none leaves the list.
    /// </summary>
    public IEnumerable<T> After<T>(string hash, Func<string, T?> workOf)
        where T : class
    {
        for (List<(string Hash, bool IsHeld)> next; (next = Next(hash)).Count > 0; hash = next[^1].Hash)
        {
            var found = next.ConvertAll(each => (each.Hash, Work: each.IsHeld ? workOf(each.Hash) : null));
            Remove(found.Where(each => each.Work is null).Select(each => each.Hash));
            foreach (var due in found.Select(each => each.Work).OfType<T>())
            {
                yield return due;
            }
        }
    }

    /// <summary>Looks at each recording, also at one that no address holds any more, and takes it off the list.</summary>
    public void Clear(Action<string> look)
    {
        for (List<(string Hash, bool IsHeld)> next; (next = Next("")).Count > 0;)
        {
            next.ForEach(each => look(each.Hash));
            Remove(next.Select(each => each.Hash));
        }
    }

    public void Remove(IEnumerable<string> recordings) => database.Execute(
        "DELETE FROM backlog WHERE work = @work AND recording = @hash", recordings.Select(hash => new { work, hash }));

    private List<(string Hash, bool IsHeld)> Next(string after) => database.Query<(string, bool)>(
        """
        SELECT recording, recording IN (SELECT hash FROM held) FROM backlog WHERE work = @work AND recording > @after
        ORDER BY recording LIMIT @AtOnce
        """,
        new { work, after, AtOnce });
}
