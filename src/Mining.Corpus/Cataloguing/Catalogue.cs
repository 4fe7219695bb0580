using Microsoft.Data.Sqlite;

namespace Mining.Corpus.Cataloguing;

/// <summary>All that a workspace knows, by subject. Safe to use from several threads and processes.</summary>
public sealed class Catalogue : IDisposable
{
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

    public UpstreamChanges UpstreamChanges => new(database);

    /// <summary>Opens the file, and creates or migrates it where needed.</summary>
    /// <param name="beforeCreating">May refuse that a missing or empty file becomes a new catalogue.</param>
    /// <param name="evenOnFullDisk">For a short command, which then has the file to itself.</param>
    public static Catalogue Open(string path, Action? beforeCreating = null, bool evenOnFullDisk = false)
    {
        // SQLite would delete the log beside an empty file, and that may hold the only copy of the latest changes.
        var isMissing = new FileInfo(path) is not { Exists: true, Length: > 0 };
        (isMissing ? beforeCreating : null)?.Invoke();
        try
        {
            return Migrated(new Database(path));
        }
        catch (SqliteException error) when (evenOnFullDisk && FullDisk.Caused(error) && !OperatingSystem.IsWindows())
        {
            return Migrated(new Database(path, isAlone: true));
        }

        Catalogue Migrated(Database database)
        {
            try
            {
                Schema.Migrate(database, path, isMissing ? null : beforeCreating);
                return new Catalogue(database);
            }
            catch (DamagedCatalogueException damaged)
            {
                database.Dispose();
                throw new CorpusException(damaged.Message, damaged);
            }
            catch
            {
                database.Dispose();
                throw;
            }
        }
    }

    /// <exception cref="DamagedCatalogueException">A page of the file is corrupt.</exception>
    public void CheckIntegrity() => database.CheckIntegrity();

    /// <summary>Writes the catalogue as it is at one moment to a new file, while others go on changing it.</summary>
    public void CopyTo(string path) => database.First<string>("VACUUM INTO @path", new { path });

    /// <summary>Gives the pages that deleted rows took back to the file system.</summary>
    public void Shrink() => database.ShrinkIfThereIsRoom();

    public void Dispose() => database.Dispose();
}
