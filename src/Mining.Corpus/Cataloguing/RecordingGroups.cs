using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>
/// The audio of each source, and the audio with no text. Each run adds them up, so a reader looks only at the recordings that
/// have changed since.
/// </summary>
public sealed class RecordingGroups(Catalogue catalogue)
{
    /// <summary>The condition that no page gives any text to the recording <c>held.hash</c>.</summary>
    internal const string IsTextless = """
        EXISTS (SELECT 1 FROM audio JOIN articles ON articles.audio = address WHERE recording = held.hash) AND NOT EXISTS (
          SELECT 1 FROM audio JOIN articles ON articles.audio = address WHERE recording = held.hash AND text_hash <> @empty)
        """;

    private const string Revised = """
        SELECT hash FROM recording_revisions WHERE revision > (SELECT value FROM counts WHERE name = 'grouped')
        """;

    private const string GroupsOfRevised = $"""
        SELECT DISTINCT held.hash AS recording, source AS name, samples FROM held
        CROSS JOIN audio ON audio.recording = held.hash CROSS JOIN articles ON articles.audio = audio.address
        CROSS JOIN pages ON pages.address = articles.page WHERE held.hash IN ({Revised})
        UNION SELECT hash, '', samples FROM held WHERE hash IN ({Revised}) AND {IsTextless}
        """;

    private readonly Database database = catalogue.Database;
    private readonly string empty = Pages.HashOf("");

    /// <summary>The seconds of audio that each source's pages name. A recording counts once for each source.</summary>
    public IReadOnlyDictionary<string, double> SecondsBySource() =>
        Totals().Where(group => group.Name != "").ToDictionary(group => group.Name, group => group.Seconds);

    /// <summary>The recordings that no page gives any text.</summary>
    public (int Count, double Seconds) WithoutText() =>
        Totals().Where(group => group.Name == "").Select(group => (group.Count, group.Seconds)).FirstOrDefault();

    /// <summary>Adds the changes to the sums. It makes reading quicker, and changes no result.</summary>
    public void Update() => database.Write(connection => connection.Execute(
        $"""
        DELETE FROM recording_groups WHERE recording IN ({Revised});
        INSERT INTO recording_groups {GroupsOfRevised};
        UPDATE counts SET value = ({CorpusRevisions.Latest}) WHERE name = 'grouped';
        """,
        new { empty }));

    private List<(string Name, int Count, double Seconds)> Totals() => database.Query<(string, int, double)>(
        $"""
        SELECT name, sum(recordings), total(samples) / @SampleRate FROM (
          SELECT name, recordings, samples FROM group_totals
          UNION ALL SELECT name, -1, -samples FROM recording_groups WHERE recording IN ({Revised})
          UNION ALL SELECT name, 1, samples FROM ({GroupsOfRevised}))
        GROUP BY name HAVING sum(recordings) > 0
        """,
        new { empty, Recording.SampleRate });
}
