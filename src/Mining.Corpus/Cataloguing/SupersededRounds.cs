using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>The segments of the rounds that are not the corpus and never will be: earlier ones, and those not adopted.</summary>
public sealed class SupersededRounds(Catalogue catalogue)
{
    /// <summary>About how many bytes the rows of a table of segments take.</summary>
    internal const string SegmentBytes =
        "coalesce(sum(octet_length(words) + octet_length(doubts) + length(voice) + octet_length(text)"
        + " + octet_length(original_text) + octet_length(page) + length(recording)), 0)";

    private const string Numbers =
        "(SELECT number FROM rounds WHERE number < (SELECT number FROM current_round) OR (finished AND NOT adopted))";

    // An audit's result is counted through the segments that it drew.
    private const string Freeable =
        $"segments WHERE round IN {Numbers} AND id NOT IN (SELECT audited FROM checks WHERE audited > 0)";

    private readonly Database database = catalogue.Database;

    /// <summary>About how many bytes <see cref="Free"/> frees.</summary>
    public long Bytes() => database.First<long>($"SELECT {SegmentBytes} FROM {Freeable}");

    /// <summary>Deletes the segments and the training spans. The rounds' figures and models stay.</summary>
    public void Free() => database.WriteInTurns(
        connection => connection.Execute(
            $"""
            INSERT INTO first_matches SELECT recording, min(round) FROM {Freeable} GROUP BY recording
            ON CONFLICT DO UPDATE SET round = min(round, excluded.round);
            DELETE FROM findings WHERE subject = 'spans' AND round IN {Numbers};
            """),
        "DELETE FROM segments WHERE id = @id",
        database.Query<long>($"SELECT id FROM {Freeable}").Select(id => new { id }));
}
