using System.Data;
using System.Security.Cryptography;
using System.Text;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>The segments of each round, and which recordings have been mined from which inputs.</summary>
public sealed class Segments
{
    /// <summary>The round that holds a person's verdicts.</summary>
    internal const int CheckedRound = -1;

    internal const string VerdictColumn = "replace(verdict, '_', '') AS verdict";

    internal const string Columns =
        $"id, recording, page, start_sample, end_sample, text, original_text, {VerdictColumn}, " +
        "reason, confidence, voice, speaker, words, doubts, tags, snr, speaker_mark, checked";

    private readonly Database database;

    internal Segments(Database database) => this.database = database;

    /// <summary>Whether a recording has been mined in a round from exactly these inputs, even if it gave nothing.</summary>
    /// <param name="inputKey">Null stands for any inputs.</param>
    public bool IsMined(string recording, int round, string? inputKey) => database.First<bool>(
        "SELECT count(*) FROM minings WHERE round = @round AND recording = @recording AND coalesce(input_key = @inputKey, 1)",
        new { recording, round, inputKey });

    /// <summary>Whether a round has mined any recording.</summary>
    public bool HasMined(int round) =>
        database.First<bool>("SELECT EXISTS (SELECT 1 FROM minings WHERE round = @round)", new { round });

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
        Insert(connection, recording, round, segments);
        ReviewPrecedence.Apply(connection, recording);
    });

    /// <summary>What a round's model made, of every verdict, by recording and time. A person's verdicts play no part.</summary>
    public IReadOnlyList<Segment> Of(int round) => database.Query<Segment>(
        $"SELECT {Columns} FROM segments WHERE round = @round ORDER BY recording, start_sample", new { round });

    /// <summary>
    /// What a person has accepted, and what a round has accepted elsewhere, of recordings that an address still holds, by
    /// recording and time. Of the round's, it gives a random part where there are more than so many seconds.
    /// </summary>
    public IReadOnlyList<Segment> Accepted(int round, double mostSeconds = double.MaxValue)
    {
        IEnumerable<Segment> ByLot(int round) => database.Stream<Segment>(
            $"SELECT {Columns} FROM segments WHERE round = @round AND verdict = 'accepted' AND held AND standing ORDER BY lot",
            new { round });

        var seconds = 0.0;
        return
        [
            .. ByLot(round).TakeWhile(segment => (seconds += segment.Seconds) <= mostSeconds).Concat(ByLot(CheckedRound))
                .OrderBy(segment => segment.Recording, StringComparer.Ordinal).ThenBy(segment => segment.StartSample),
        ];
    }

    /// <summary>
    /// The recordings that a round has mined and an address still holds, in the order of their hashes, which is as good as a
    /// random one. Those with a person's verdicts come first.
    /// </summary>
    public IEnumerable<(string Recording, bool IsChecked)> MinedIn(int round) => database.Stream<(string, bool)>(
        """
        SELECT recording, min(round) = @CheckedRound FROM minings
        WHERE round IN (@round, @CheckedRound) AND recording IN (SELECT hash FROM held) GROUP BY recording ORDER BY 2 DESC, 1
        """,
        new { round, CheckedRound });

    /// <summary>A recording's segments in the current corpus, in order of time.</summary>
    public IReadOnlyList<Segment> In(string recording) => database.Query<Segment>(
        $"SELECT {Columns} FROM corpus WHERE recording = @recording ORDER BY start_sample", new { recording });

    /// <summary>
    /// The segment with these cuts, or else the one that has most of the place. The corpus goes before other rounds.
    /// </summary>
    public Segment? At(RecordingSpan place) => database.First<Segment>(
        $"""
        SELECT {Columns} FROM segments WHERE recording = @Recording AND start_sample < @End AND end_sample > @Start
        ORDER BY standing DESC, round IN (@CheckedRound, (SELECT number FROM current_round)) DESC,
          min(end_sample, @End) - max(start_sample, @Start) DESC, round DESC
        LIMIT 1
        """,
        new { place.Recording, place.Start, place.End, CheckedRound });

    /// <summary>The segments of the corpus that are next to a place, before and after it. Most of each lies outside it.</summary>
    public (Segment? Before, Segment? After) Beside(RecordingSpan place)
    {
        Segment? Nearest(string condition, string direction) => database.First<Segment>(
            $"""
            SELECT {Columns} FROM segments INDEXED BY segments_by_recording
            WHERE recording = @Recording AND {condition} AND standing
              AND round IN ({CheckedRound}, (SELECT number FROM current_round))
            ORDER BY start_sample {direction} LIMIT 1
            """,
            place);

        return (
            Nearest("start_sample < @Start AND start_sample + end_sample < 2 * @Start", "DESC"),
            Nearest("start_sample > @Start AND start_sample + end_sample > 2 * @End", "ASC"));
    }

    /// <summary>The verdicts of the current corpus.</summary>
    public SegmentCounts Count()
    {
        var counts = database.Query<(Verdict Verdict, int Count)>(
            $"SELECT {VerdictColumn}, sum(segments) FROM corpus_totals WHERE facet = 'length' GROUP BY 1").ToDictionary();
        return new SegmentCounts(
            counts.GetValueOrDefault(Verdict.Accepted),
            counts.GetValueOrDefault(Verdict.ToCheck),
            counts.GetValueOrDefault(Verdict.Rejected));
    }

    /// <summary>A verdict as users and the catalogue spell it.</summary>
    public static string NameOf(Verdict verdict) =>
        verdict == Verdict.ToCheck ? "to_check" : verdict.ToString().ToLowerInvariant();

    internal static void Insert(IDbConnection connection, string recording, int round, IEnumerable<Segment> segments) =>
        connection.Execute(
            """
            INSERT INTO segments (
              round, recording, page, start_sample, end_sample, text, original_text, verdict, reason, confidence, voice,
              speaker, merged_from, words, doubts, tags, snr, speaker_mark, lot, held, page_source)
            VALUES (
              @round, @recording, @Page, @StartSample, @EndSample, @Text, @OriginalText, @verdict, @Reason, @Confidence, @Voice,
              (SELECT coalesce(merged_into, id) FROM speakers WHERE id = @Speaker),
              (SELECT id FROM speakers WHERE id = @Speaker AND merged_into IS NOT NULL),
              @Words, @Doubts, @Tags, @Snr, @SpeakerMark,
              @lot, EXISTS (SELECT 1 FROM audio WHERE recording = @recording),
              coalesce((SELECT source FROM pages WHERE address = @Page), ''))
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
                verdict = NameOf(segment.Verdict),
                segment.Reason,
                segment.Confidence,
                segment.Voice,
                segment.Speaker,
                segment.Words,
                segment.Doubts,
                segment.Tags,
                segment.Snr,
                segment.SpeakerMark,
                lot = BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes($"{round} {recording} {segment.StartSample}"))),
            }));
}

/// <summary>How many segments have each verdict.</summary>
public sealed record SegmentCounts(int Accepted, int ToCheck, int Rejected);
