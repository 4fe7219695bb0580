namespace Mining.Corpus.Cataloguing;

/// <summary>One pass over the recordings with one model. Round 0 uses the seed.</summary>
public sealed record Round
{
    public required int Number { get; init; }

    /// <summary>The key of its model in the file store.</summary>
    public required string ModelKey { get; init; }

    /// <summary>The key of the models that check its segments, where those are not the model itself.</summary>
    public string? JudgesKey { get; init; }

    /// <summary>Whether its model was good enough to mine with.</summary>
    public bool Adopted { get; init; }

    /// <summary>Phone errors on held-out segments before its training, in percent.</summary>
    public double? PhoneErrorBefore { get; init; }

    /// <summary>Phone errors on the same segments after its training, in percent.</summary>
    public double? PhoneErrorAfter { get; init; }

    /// <summary>Seconds of speech that its model was trained on.</summary>
    public double TrainedSeconds { get; init; }

    /// <summary>The accepted speech that those were chosen from.</summary>
    public double OfferedSeconds { get; init; }

    public int AcceptedSegments { get; init; }

    public int AcceptedWords { get; init; }

    public double AcceptedSeconds { get; init; }

    /// <summary>What it had accepted when it first finished. Anything beyond that came from later crawls.</summary>
    public double FirstSeconds { get; init; }

    /// <summary>Its place among the rounds that followed one another on the same recordings, from 1. The seed has 0.</summary>
    public int Streak { get; init; }

    public LabelError? LabelError { get; init; }

    public RoundFigures? Figures { get; init; }

    public string Note { get; init; } = "";

    public bool Finished { get; init; }
}

/// <summary>The rounds of a workspace.</summary>
public sealed class Rounds
{
    private readonly Database database;

    internal Rounds(Database database) => this.database = database;

    public IReadOnlyList<Round> All() => database.Query<Round>("SELECT * FROM rounds ORDER BY number");

    public Round? Find(int number) => database.First<Round>("SELECT * FROM rounds WHERE number = @number", new { number });

    /// <summary>The latest finished, adopted round: the one whose segments are the corpus.</summary>
    public Round? Current() => database.First<Round>("SELECT * FROM rounds WHERE number = (SELECT number FROM current_round)");

    public void Save(Round round) => database.Execute(
        """
        INSERT OR REPLACE INTO rounds VALUES (
          @Number, @ModelKey, @JudgesKey, @Adopted, @PhoneErrorBefore, @PhoneErrorAfter, @TrainedSeconds,
          @AcceptedSegments, @AcceptedWords, @AcceptedSeconds, @Note, @Finished, @Streak, @FirstSeconds, @LabelError, @Figures,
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
