using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>Brings a catalogue up to date. Its version is the number of migrations that it has been through.</summary>
internal static class Schema
{
    private static readonly string[] Migrations =
        [.. typeof(Schema).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    public static void Migrate(Database database, string path, Action? beforeCreating = null)
    {
        var version = database.First<int>("PRAGMA user_version");
        if (version > Migrations.Length)
        {
            throw new CorpusException(
                $"{path}: a newer Mining wrote this catalogue (version {version}; this one reads up to " +
                $"{Migrations.Length}). Update Mining.");
        }

        (version == 0 ? beforeCreating : null)?.Invoke();
        // A backup is written without a log, and gets one when it is first opened.
        if (database.First<string>("PRAGMA journal_mode") != "wal")
        {
            database.First<string>("PRAGMA journal_mode = WAL");
        }

        if (version == Migrations.Length)
        {
            return;
        }

        database.Write(connection =>
        {
            // Read again under the write lock: another process may have been first.
            foreach (var migration in Migrations.Skip(connection.ExecuteScalar<int>("PRAGMA user_version")))
            {
                using var script = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(migration)!);
                connection.Execute(script.ReadToEnd());
            }

            connection.Execute($"PRAGMA user_version = {Migrations.Length}");
        });
    }
}
