using System.Data;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>Lets segments outlast the round, or the file, that they were mined from, until newer ones exist.</summary>
public sealed class SegmentTransfer(Catalogue catalogue)
{
    /// <summary>The columns of a segment that are stored, but for its id and its round.</summary>
    internal const string Columns =
        "recording, page, start_sample, end_sample, text, original_text, verdict, reason, confidence, voice, speaker, words, "
        + "doubts, tags, snr, speaker_mark, outranked, held, mined_start, mined_end, page_source, lot, merged_from";

    private readonly Database database = catalogue.Database;

    /// <summary>
    /// Gives a round the segments that an earlier one has of the recordings that it could not mine. They stay due for mining.
    /// </summary>
    /// <returns>How many recordings those are.</returns>
    public int CarryOver(int from, int to)
    {
        var missing = database.Query<string>(
            """
            SELECT recording FROM minings WHERE round = @from AND recording IN (SELECT hash FROM held)
            EXCEPT SELECT recording FROM minings WHERE round = @to
            """,
            new { from, to });
        missing.ForEach(recording => database.Execute(
            $"""
            INSERT INTO minings VALUES (@to, @recording, '');
            INSERT INTO segments (round, {Columns})
            SELECT @to, {Columns} FROM segments WHERE round = @from AND recording = @recording;
            INSERT OR IGNORE INTO findings SELECT @to, subject, recording, '', json FROM findings
            WHERE round = @from AND recording = @recording AND subject <> 'trial';
            """,
            new { from, to, recording }));
        return missing.Count;
    }

    /// <summary>
    /// Records that an address now has a file which holds all the sound of its recording. That file takes the recording's place,
    /// with its segments, verdicts and speakers.
    /// </summary>
    /// <param name="delay">How many samples later the sound lies in the new file.</param>
    public void MoveToNewFile(string address, string earlier, Recording recording, long delay) =>
        database.WriteDurably(connection => Move(connection, address, earlier, recording, delay));

    private static void Move(IDbConnection connection, string address, string earlier, Recording recording, long delay)
    {
        var values = new { earlier, recording.Hash, recording.Samples, delay, Segments.CheckedRound };
        connection.Execute(
            """
            PRAGMA defer_foreign_keys = ON;
            INSERT OR IGNORE INTO recordings VALUES (@Hash, @Samples);
            DELETE FROM minings WHERE recording = @earlier AND round <> @CheckedRound
              AND round IN (SELECT round FROM minings WHERE recording = @Hash);
            DELETE FROM segments WHERE recording = @earlier AND (end_sample + @delay <= 0 OR start_sample + @delay >= @Samples);
            INSERT OR IGNORE INTO minings SELECT round, @Hash, '' FROM minings WHERE recording = @earlier;
            """,
            values);
        connection.Execute(
            "UPDATE segments SET words = @Words, doubts = @Doubts WHERE id = @Id",
            connection.Query<Segment>($"SELECT {Segments.Columns} FROM segments WHERE recording = @earlier", values)
                .Select(segment => Delayed(segment, delay)).Select(segment => new { segment.Id, segment.Words, segment.Doubts }));
        const string Moved =
            "SET recording = @Hash, start_sample = max(0, start_sample + @delay), "
            + "end_sample = min(@Samples, end_sample + @delay)";
        connection.Execute(
            $"""
            UPDATE segments {Moved}, mined_start = max(0, mined_start + @delay), mined_end = min(@Samples, mined_end + @delay)
            WHERE recording = @earlier;
            UPDATE checks {Moved} WHERE recording = @earlier;
            UPDATE OR IGNORE turns {Moved} WHERE recording = @earlier;
            UPDATE OR IGNORE sides SET member = @Hash WHERE member = @earlier;
            UPDATE OR IGNORE first_matches SET recording = @Hash WHERE recording = @earlier;
            UPDATE withheld SET recording = @Hash, is_repeat = 1 WHERE recording = @earlier;
            DELETE FROM minings WHERE recording = @earlier;
            DELETE FROM findings WHERE recording = @earlier;
            UPDATE audio SET recording = @Hash, is_repeat = 1 WHERE recording = @earlier;
            """,
            values);
        AudioAddresses.Downloaded(connection, address, recording, isRepeat: false);
        ReviewPrecedence.Apply(connection, recording.Hash);
    }

    private static Segment Delayed(Segment segment, long delay) => segment with
    {
        Words =
        [
            .. segment.Words.Select(word => word with
            {
                Start = word.Start + delay,
                End = word.End + delay,
                Phones = [.. word.Phones.Select(phone => phone with { Start = phone.Start + delay, End = phone.End + delay })],
            }),
        ],
        Doubts = [.. segment.Doubts.Select(doubt => doubt with { Start = doubt.Start + delay, End = doubt.End + delay })],
    };
}
