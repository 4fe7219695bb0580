using System.Data;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>
/// Something that changed at a source, and that the corpus did not simply follow. The catalogue stores these names.
/// </summary>
public enum UpstreamChangeKind
{
    /// <summary>A page has lost text, and its earlier text is kept.</summary>
    TextLost,

    /// <summary>A page or a local file has lost its recording, which is kept.</summary>
    AudioLost,

    /// <summary>An address holds shorter or other audio for the same text, and the earlier recording is kept.</summary>
    AudioReplaced,

    /// <summary>
    /// Another page, such as one for maintenance or consent, stands in an article's place and is marked noindex.
    /// </summary>
    Placeholder,

    /// <summary>An address has new audio and new text. The earlier recording is kept beside the new one.</summary>
    Superseded,

    /// <summary>An article has opted out, and its segments are withheld.</summary>
    OptedOut,
}

/// <param name="IsNew">Whether the latest run found it.</param>
public sealed record UpstreamChange(string Address, UpstreamChangeKind Kind, bool IsNew);

/// <summary>The changes at the sources that a user should know of. Each is listed for as long as it lasts.</summary>
public sealed class UpstreamChanges
{
    // A superseded recording is no lasting state, so only the run that found it lists it.
    private const string Listed = $"upstream_changes WHERE kind <> 'Superseded' OR night = {Nights.Tonight}";

    private readonly Database database;

    internal UpstreamChanges(Database database) => this.database = database;

    public int Count() => database.First<int>($"SELECT count(*) FROM {Listed}");

    /// <summary>The newest first.</summary>
    public IReadOnlyList<UpstreamChange> All(int most = int.MaxValue) => database.Query<(string, UpstreamChangeKind, bool)>(
            $"SELECT address, kind, night = {Nights.Tonight} FROM {Listed} ORDER BY night DESC, address LIMIT @most",
            new { most })
        .ConvertAll(row => new UpstreamChange(row.Item1, row.Item2, row.Item3));

    public void Note(string address, UpstreamChangeKind kind) => database.Write(connection => Note(connection, address, kind));

    public void Clear(string address, UpstreamChangeKind kind) => database.Write(connection => Clear(connection, address, kind));

    /// <summary>Whether the user has accepted that other audio at an address replaces its recording.</summary>
    public bool AcceptsOtherAudio(string address) => database.First<bool>(
        "SELECT count(*) FROM upstream_changes WHERE address = @address AND kind = 'AudioReplaced' AND accepted",
        new { address });

    /// <summary>
    /// Lets the corpus follow every text and audio that it has been kept from, and gives how many those are. A recording that
    /// its page has lost stays, and is no longer listed.
    /// </summary>
    public int AcceptAll()
    {
        var count = database.First<int>("SELECT count(*) FROM upstream_changes WHERE kind IN ('TextLost', 'AudioReplaced')");
        database.Write(connection =>
        {
            foreach (var audio in connection.Query<string>("SELECT DISTINCT audio FROM revisions"))
            {
                ArticleRevisions.TakeOffered(connection, audio);
            }

            connection.Execute(
                """
                DELETE FROM upstream_changes WHERE kind = 'AudioLost';
                UPDATE upstream_changes SET accepted = 1 WHERE kind = 'AudioReplaced';
                DELETE FROM audio_versions WHERE address IN (SELECT address FROM upstream_changes WHERE accepted);
                INSERT OR IGNORE INTO rechecks SELECT address FROM upstream_changes JOIN audio USING (address) WHERE accepted;
                """);
        });
        return count;
    }

    internal static void Note(IDbConnection connection, string address, UpstreamChangeKind kind) => connection.Execute(
        $"""
        INSERT INTO upstream_changes (address, kind, night) VALUES (@address, @kind, {Nights.Tonight})
        ON CONFLICT DO UPDATE SET night = excluded.night WHERE kind = 'Superseded'
        """,
        new { address, kind = kind.ToString() });

    internal static void Clear(IDbConnection connection, string address, UpstreamChangeKind kind) => connection.Execute(
        "DELETE FROM upstream_changes WHERE address = @address AND kind = @kind", new { address, kind = kind.ToString() });
}
