using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Reviewing;

/// <summary>The seconds of one recording's segments, by verdict.</summary>
public sealed record SegmentSeconds(double Accepted, double ToCheck, double Rejected, double MachineLabelled);

/// <summary>Counts what did not become corpus. Each query reads only the rows that it counts.</summary>
public sealed class YieldCounts(Catalogue catalogue)
{
    private readonly Database database = catalogue.Database;
    private readonly string empty = Pages.HashOf("");

    /// <summary>The audio addresses with no recording, by cause: how many, how many declare a length, and its sum.</summary>
    public IReadOnlyList<(bool HasFailed, bool IsForbidden, int Count, int Declared, double Seconds)> NotDownloaded() =>
        database.Query<(bool, bool, int, int, double)>(
            """
            SELECT EXISTS (SELECT 1 FROM failures WHERE step = @Download AND item = audio.address), skipped > 0, count(*),
              count(seconds), total(seconds)
            FROM audio LEFT JOIN declared_lengths USING (address) WHERE recording IS NULL AND skipped <> @playlist GROUP BY 1, 2
            """,
            new { Failures.Download, playlist = (int)SkipReason.Playlist });

    /// <summary>The recordings that have a text, and that a round has not mined. With no round, that is all of them.</summary>
    public (int Count, double Seconds) NotMined(int? round)
    {
        if (round is null)
        {
            var (all, textless) = (catalogue.Recordings.Total(), new RecordingGroups(catalogue).WithoutText());
            return (all.Count - textless.Count, all.Seconds - textless.Seconds);
        }

        return database.First<(int, double)>(
            $"""
            SELECT count(*), total(samples) / @SampleRate FROM held
            WHERE hash IN (SELECT recording FROM backlog WHERE work IN ('mine', 'trial'))
              AND NOT EXISTS (SELECT 1 FROM minings WHERE round = @round AND recording = hash)
              AND NOT ({RecordingGroups.IsTextless})
            """,
            new { empty, round, Recording.SampleRate });
    }

    /// <summary>Some of the recordings, in the order of their hashes.</summary>
    public IReadOnlyList<Recording> Recordings(int skip, int count) =>
        database.Query<Recording>("SELECT hash, samples FROM held ORDER BY hash LIMIT @count OFFSET @skip", new { skip, count });

    public SegmentSeconds SecondsOf(string recording) => database.First<SegmentSeconds>(
        $"""
        SELECT total(seconds * (verdict = 'accepted' AND NOT machine)) AS accepted,
          total(seconds * (verdict = 'to_check')) AS to_check, total(seconds * (verdict = 'rejected')) AS rejected,
          total(seconds * machine) AS machine_labelled
        FROM (
          SELECT verdict, round = {Untranscribed.Round} AS machine, 1.0 * (end_sample - start_sample) / @SampleRate AS seconds
          FROM segments INDEXED BY segments_by_recording WHERE recording = @recording AND standing
            AND round IN ({Segments.CheckedRound}, {Untranscribed.Round}, (SELECT number FROM current_round)))
        """,
        new { recording, Recording.SampleRate })!;

    /// <summary>The pages that give a recording a text. Those that a search found count only if they label a segment.</summary>
    public IReadOnlyList<string> TextsOf(string recording) => database.Query<string>(
        """
        SELECT DISTINCT page FROM audio JOIN articles ON articles.audio = address
        WHERE recording = @recording AND text_hash <> @empty AND (NOT instr(found_in, @Mark)
          OR EXISTS (SELECT 1 FROM corpus WHERE corpus.recording = @recording AND corpus.page = articles.page))
        ORDER BY page
        """,
        new { recording, empty, Pairings.Mark });
}
