namespace Mining.Corpus.Cataloguing;

/// <summary>The rounds of a workspace.</summary>
public sealed class Rounds
{
    private const string Select = "SELECT *, judges_key AS fold_models_key, streak AS consecutive_rounds FROM rounds";

    private readonly Database database;

    internal Rounds(Database database) => this.database = database;

    public IReadOnlyList<Round> All() => database.Query<Round>($"{Select} ORDER BY number");

    public Round? Find(int number) => database.First<Round>($"{Select} WHERE number = @number", new { number });

    /// <summary>The latest finished, adopted round: the one whose segments are the corpus.</summary>
    public Round? Current() => database.First<Round>($"{Select} WHERE number = (SELECT number FROM current_round)");

    public void Save(Round round) => database.Execute(
        """
        INSERT OR REPLACE INTO rounds VALUES (
          @Number, @ModelKey, @FoldModelsKey, @Adopted, @PhoneErrorBefore, @PhoneErrorAfter, @TrainedSeconds,
          @AcceptedSegments, @AcceptedWords, @AcceptedSeconds, @Note, @Finished, @ConsecutiveRounds, @FirstSeconds, @LabelError,
          @Figures,
          @OfferedSeconds)
        """,
        round);

    /// <summary>How much speech a round's model gave each verdict.</summary>
    public IReadOnlyDictionary<Verdict, double> SecondsByVerdict(int number) => database.Query<(Verdict Verdict, long Samples)>(
        $"""
        SELECT {Segments.VerdictColumn}, sum(samples) FROM (
          SELECT verdict, samples FROM totals WHERE facet = 'length' AND round = @number
          UNION ALL SELECT verdict, end_sample - start_sample FROM segments INDEXED BY segments_outranked
          WHERE round = @number AND outranked AND held)
        GROUP BY 1
        """,
        new { number }).ToDictionary(row => row.Verdict, row => (double)row.Samples / Recording.SampleRate);

    /// <summary>How much a round and a person have accepted.</summary>
    public (int Segments, int Words, double Seconds) Accepted(int number) => database.First<(int, int, double)>(
        """
        SELECT coalesce(sum(segments), 0),
          (SELECT coalesce(sum(words), 0) FROM accepted_words WHERE round IN (@number, @Checked)),
          total(samples) / @SampleRate
        FROM totals WHERE facet = 'length' AND round IN (@number, @Checked) AND verdict = 'accepted'
        """,
        new { number, Checked = Segments.CheckedRound, Recording.SampleRate });

    /// <summary>
    /// Drops the training spans, word times, doubts and voices of the rounds before the current one, and gives the segments'
    /// bytes. The labels and cuts stay, as audits and <see cref="Forgetting"/> read them.
    /// </summary>
    public long ThinOutEarlier()
    {
        const string Earlier = "round BETWEEN 0 AND (SELECT number - 1 FROM current_round) AND words <> '[]'";
        var bytes = database.First<long>(
            $"""
            SELECT coalesce(sum(octet_length(words) + octet_length(doubts) + length(voice) - length('[][]')), 0)
            FROM segments WHERE {Earlier}
            """);
        database.WriteInTurns(
            _ => { },
            "UPDATE segments SET words = '[]', doubts = '[]', voice = x'' WHERE id = @id",
            database.Query<long>($"SELECT id FROM segments WHERE {Earlier}").Select(id => new { id }));
        database.Execute(
            "DELETE FROM findings WHERE subject = 'spans' AND round BETWEEN 0 AND (SELECT number - 1 FROM current_round)");
        if (bytes > 0)
        {
            database.ShrinkIfThereIsRoom();
        }

        return bytes;
    }

    /// <summary>Forgets a round and all later ones, with their segments.</summary>
    public void RemoveFrom(int number) =>
        database.Execute(
            """
            DELETE FROM minings WHERE round >= @number;
            DELETE FROM findings WHERE round >= @number;
            DELETE FROM backlogs;
            DELETE FROM passes WHERE round >= @number;
            DELETE FROM rounds WHERE number >= @number;
            """,
            new { number });
}
