using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>The segments of each round, and which recordings have been mined from which inputs.</summary>
public sealed class Segments
{
    private const string VerdictColumn = "replace(verdict, '_', '') AS verdict";

    private const string Columns =
        $"id, recording, page, start_sample, end_sample, text, original_text, {VerdictColumn}, " +
        "reason, confidence, voice, speaker, words, doubts, tags, snr, speaker_mark";

    private readonly Database database;

    internal Segments(Database database) => this.database = database;

    /// <summary>Whether a recording has been mined in a round from exactly these inputs, even if it gave nothing.</summary>
    public bool IsMined(string recording, int round, string inputKey) => database.First<bool>(
        "SELECT count(*) FROM minings WHERE round = @round AND recording = @recording AND input_key = @inputKey",
        new { recording, round, inputKey });

    /// <summary>Replaces a recording's segments in a round and marks it as mined, in one transaction.</summary>
    public void Replace(
        string recording, int round, string inputKey, IEnumerable<Segment> segments) => database.Write(connection =>
    {
        connection.Execute(
            """
            DELETE FROM minings WHERE round = @round AND recording = @recording;
            INSERT INTO minings VALUES (@round, @recording, @inputKey);
            """,
            new { recording, round, inputKey });
        connection.Execute(
            """
            INSERT INTO segments VALUES (
              NULL, @round, @recording, @Page, @StartSample, @EndSample, @Text, @OriginalText, @verdict, @Reason,
              @Confidence, @Voice, @Speaker, @Words, @Doubts, @Tags, @Snr, @SpeakerMark)
            """,
            segments.Select(segment => new
            {
                round,
                recording,
                segment.Page,
                segment.StartSample,
                segment.EndSample,
                segment.Text,
                segment.OriginalText,
                verdict = segment.Verdict == Verdict.ToCheck ? "to_check" : segment.Verdict.ToString().ToLowerInvariant(),
                segment.Reason,
                segment.Confidence,
                segment.Voice,
                segment.Speaker,
                segment.Words,
                segment.Doubts,
                segment.Tags,
                segment.Snr,
                segment.SpeakerMark,
            }));
    });

    /// <summary>The segments of a round, of every verdict, by recording and time.</summary>
    public IReadOnlyList<Segment> Of(int round) => database.Query<Segment>(
        $"SELECT {Columns} FROM segments WHERE round = @round ORDER BY recording, start_sample", new { round });

    /// <summary>The accepted segments of a round, of recordings that an address still holds, by recording and time.</summary>
    public IReadOnlyList<Segment> Accepted(int round) => database.Query<Segment>(
        $"""
        SELECT {Columns} FROM segments
        WHERE round = @round AND verdict = 'accepted' AND recording IN (SELECT recording FROM audio)
        ORDER BY recording, start_sample
        """,
        new { round });

    /// <summary>The verdicts of the current corpus.</summary>
    public SegmentCounts Count()
    {
        var counts = database.Query<(Verdict Verdict, int Count)>($"SELECT {VerdictColumn}, count(*) FROM corpus GROUP BY 1")
            .ToDictionary();
        return new SegmentCounts(
            counts.GetValueOrDefault(Verdict.Accepted),
            counts.GetValueOrDefault(Verdict.ToCheck),
            counts.GetValueOrDefault(Verdict.Rejected));
    }
}
