using System.Data;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>The rounds of another language or seed, set aside whole, with their passes and segments.</summary>
public sealed class RoundArchive(Catalogue catalogue)
{
    // In the order in which their rows can be inserted.
    private static readonly string[] Tables = ["rounds", "passes", "minings", "findings", "first_matches"];

    private readonly Database database = catalogue.Database;

    /// <summary>Whether there are rounds that began with the seed of this key.</summary>
    public bool Holds(string seedKey) =>
        database.First<bool>("SELECT count(*) FROM archives WHERE seed_key = @seedKey", new { seedKey });

    /// <summary>Whether any of their models may have learned from a recording.</summary>
    public bool HasTrainedModels() => database.First<bool>("SELECT count(*) FROM archived_rounds WHERE trained_seconds > 0");

    /// <summary>
    /// Sets all rounds aside. A person's verdicts stay. Where rounds that began with another seed key were set aside before, and
    /// that key is now wanted, they come back.
    /// </summary>
    /// <param name="language">That of the rounds that are set aside.</param>
    /// <returns>Whether earlier rounds came back.</returns>
    public bool Swap(string language, string wantedSeedKey)
    {
        long? earlier = null;
        database.WriteDurably(connection =>
        {
            earlier = connection.ExecuteScalar<long?>(
                """
                SELECT max(id) FROM archives
                WHERE seed_key = @wantedSeedKey AND seed_key IS NOT (SELECT model_key FROM rounds WHERE number = 0)
                """,
                new { wantedSeedKey });
            SetAside(connection, language);
            if (earlier is { } id)
            {
                Restore(connection, id);
            }
        });
        return earlier is not null;
    }

    /// <summary>About how many bytes <see cref="Clear"/> frees.</summary>
    public long Bytes() => database.First<long>($"SELECT {SupersededRounds.SegmentBytes} FROM archived_segments");

    public void Clear() => database.Write(connection => Delete(connection, "true", null));

    private static void SetAside(IDbConnection connection, string language)
    {
        var id = connection.ExecuteScalar<long?>(
            """
            INSERT INTO archives SELECT NULL, model_key, @language, (SELECT key FROM voice_model) FROM rounds WHERE number = 0
            RETURNING id
            """,
            new { language });
        foreach (var table in id is null ? [] : Tables.Prepend("segments"))
        {
            var own = table == "rounds" ? "true" : "round >= 0";
            connection.Execute($"INSERT INTO archived_{table} SELECT @id, * FROM {table} WHERE {own}", new { id });
        }

        connection.Execute(
            """
            DELETE FROM minings WHERE round >= 0; DELETE FROM findings; DELETE FROM first_matches; DELETE FROM backlogs;
            DELETE FROM passes; DELETE FROM rounds; DELETE FROM round_language;
            """);
    }

    /// <summary>Speakers may have been merged, and verdicts given, since.</summary>
    private static void Restore(IDbConnection connection, long id)
    {
        foreach (var table in Tables)
        {
            var columns =
                string.Join(", ", connection.Query<string>("SELECT name FROM pragma_table_info(@table)", new { table }));
            connection.Execute($"INSERT INTO {table} SELECT {columns} FROM archived_{table} WHERE archive = @id", new { id });
        }

        connection.Execute(
            $"""
            UPDATE archived_segments SET
              speaker = (SELECT coalesce(merged_into, id) FROM speakers WHERE id = coalesce(merged_from, speaker)),
              merged_from = (SELECT id FROM speakers WHERE id = coalesce(merged_from, speaker) AND merged_into IS NOT NULL),
              voice = iif((SELECT voice_model FROM archives WHERE id = @id) = (SELECT key FROM voice_model), voice, x''),
              held = recording IN (SELECT hash FROM held), outranked = 0
            WHERE archive = @id;
            INSERT INTO segments (round, {SegmentTransfer.Columns})
            SELECT round, {SegmentTransfer.Columns} FROM archived_segments WHERE archive = @id ORDER BY id;
            INSERT INTO round_language SELECT language FROM archives WHERE id = @id;
            """,
            new { id });
        connection.Query<string>("SELECT DISTINCT recording FROM checks").AsList()
            .ForEach(recording => ReviewPrecedence.Apply(connection, recording));
        Delete(connection, "archive = @id", id);
    }

    private static void Delete(IDbConnection connection, string which, long? id)
    {
        foreach (var table in Tables.Append("segments"))
        {
            connection.Execute($"DELETE FROM archived_{table} WHERE {which}", new { id });
        }

        connection.Execute("DELETE FROM archives WHERE @id IS NULL OR id = @id", new { id });
    }
}
