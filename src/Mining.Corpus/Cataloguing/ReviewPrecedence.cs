using System.Data;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>Keeps every other segment off the spans that a person has judged, so that no word is in the corpus twice.</summary>
internal static class ReviewPrecedence
{
    // A word's sound reaches a little beyond its times.
    private const int Margin = Recording.SampleRate / 25;

    /// <summary>
    /// Works out anew, for all rounds of a recording, what its verdicts hide. So it also brings back what none hides.
    /// </summary>
    public static void Apply(IDbConnection connection, string recording)
    {
        if (!connection.ExecuteScalar<bool>("SELECT count(*) FROM checks WHERE recording = @recording", new { recording }))
        {
            return;
        }

        var rows = connection.Query<Row>(
            """
            SELECT id, checked, outranked, start_sample AS start, end_sample AS "end", mined_start, mined_end,
              coalesce(words ->> '$[0].start', 0) AS first_word, coalesce(words ->> '$[#-1].end', 1 << 62) AS last_word
            FROM segments WHERE recording = @recording
            """,
            new { recording }).AsList();
        var given = rows.FindAll(row => row.Checked);
        var standing = given.FindAll(row => !given.Exists(later => later.Id > row.Id && later.Overlaps(row)));
        connection.Execute(
            """
            UPDATE segments
            SET outranked = @Outranked, start_sample = @Start, end_sample = @End, mined_start = @MinedStart, mined_end = @MinedEnd
            WHERE id = @Id
            """,
            rows.Select(row => row.Checked ? row with { Outranked = !standing.Contains(row) } : Beside(row, standing))
                .Except(rows).ToList());
    }

    /// <summary>
    /// Each round cuts a pause at a slightly different place. A neighbour that shares only pause with a verdict gives that up
    /// and stays, or each verdict would cost the segments on both of its sides.
    /// </summary>
    private static Row Beside(Row row, List<Row> verdicts)
    {
        var mined = row with
        {
            Outranked = false,
            Start = row.MinedStart ?? row.Start,
            End = row.MinedEnd ?? row.End,
            MinedStart = null,
            MinedEnd = null,
        };
        var kept = mined;
        foreach (var verdict in verdicts.Where(mined.Overlaps))
        {
            if (verdict.End + Margin <= row.FirstWord && verdict.End < kept.End)
            {
                kept = kept with { Start = Math.Max(kept.Start, verdict.End), MinedStart = mined.Start };
            }
            else if (verdict.Start - Margin >= row.LastWord && verdict.Start > kept.Start)
            {
                kept = kept with { End = Math.Min(kept.End, verdict.Start), MinedEnd = mined.End };
            }
            else
            {
                return mined with { Outranked = true };
            }
        }

        return kept;
    }

    private sealed record Row
    {
        public long Id { get; init; }

        public bool Checked { get; init; }

        public bool Outranked { get; init; }

        public long Start { get; init; }

        public long End { get; init; }

        public long? MinedStart { get; init; }

        public long? MinedEnd { get; init; }

        public long FirstWord { get; init; }

        public long LastWord { get; init; }

        public bool Overlaps(Row other) => Start < other.End && other.Start < End;
    }
}
