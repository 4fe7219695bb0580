using Microsoft.Data.Sqlite;

namespace Mining.Corpus.Cataloguing;

/// <summary>All that a workspace knows, by subject. Safe to use from several threads and processes.</summary>
public sealed class Catalogue : IDisposable
{
    private const int SqliteCorrupt = 11;
    private const int SqliteNotADatabase = 26;

    private readonly Database database;

    private Catalogue(Database database) => this.database = database;

    internal Database Database => database;

    public Frontier Frontier => new(database);

    public Pages Pages => new(database);

    public AudioAddresses Audio => new(database);

    public Recordings Recordings => new(database);

    public Failures Failures => new(database);

    public Rounds Rounds => new(database);

    public Segments Segments => new(database);

    public Speakers Speakers => new(database);

    public Nights Nights => new(database);

    /// <summary>Opens the file, and creates or migrates it where needed.</summary>
    public static Catalogue Open(string path)
    {
        var database = new Database(path);
        try
        {
            Schema.Migrate(database, path);
            return new Catalogue(database);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SqliteCorrupt or SqliteNotADatabase)
        {
            database.Dispose();
            throw new CorpusException($"{path} is damaged, or is no catalogue. Restore it, or remove it to start again.", error);
        }
    }

    public void Dispose() => database.Dispose();
}
