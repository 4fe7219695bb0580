using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>How each recording sounds, with an index that finds the few that a new one may repeat.</summary>
public sealed class Fingerprints(Catalogue catalogue)
{
    private const int MaxCandidates = 8;

    private readonly Database database = catalogue.Database;

    /// <summary>The held or forgotten recordings that share the most keys.</summary>
    public IReadOnlyList<(string Hash, byte[] Fingerprint)> Candidates(IEnumerable<int> keys) => database.Query<(string, byte[])>(
        """
        SELECT hash, fingerprint
        FROM (SELECT hash, count(*) AS shared FROM fingerprint_keys WHERE key IN @keys GROUP BY hash)
            JOIN fingerprints USING (hash)
        WHERE EXISTS (SELECT 1 FROM audio WHERE recording = hash) OR hash IN forgotten
        ORDER BY shared DESC, hash LIMIT @MaxCandidates
        """,
        new { keys = keys.ToArray(), MaxCandidates });

    public byte[]? Of(string hash) =>
        database.First<byte[]>("SELECT fingerprint FROM fingerprints WHERE hash = @hash", new { hash });

    public void Save(string hash, byte[] fingerprint, IEnumerable<int> keys) => database.Write(connection =>
    {
        connection.Execute("INSERT OR REPLACE INTO fingerprints VALUES (@hash, @fingerprint)", new { hash, fingerprint });
        connection.Execute("INSERT OR IGNORE INTO fingerprint_keys VALUES (@key, @hash)", keys.Select(key => new { key, hash }));
    });
}
