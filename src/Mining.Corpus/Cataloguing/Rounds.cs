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

    /// <summary>The language that the rounds were mined in, or null if no run has recorded it.</summary>
    public string? Language() => database.First<string>("SELECT code FROM round_language");

    public void SaveLanguage(string code) =>
        database.Execute("DELETE FROM round_language; INSERT INTO round_language VALUES (@code);", new { code });

    /// <summary>
    /// The keys of the models of all rounds and passes: each recogniser's, and the one that its fold models share.
    /// </summary>
    public IReadOnlyList<(string Model, string? FoldModels)> ModelKeys(bool withArchived) => database.Query<(string, string?)>(
        """
        SELECT model_key, judges_key FROM rounds UNION SELECT model_key, pair_key FROM passes
        UNION SELECT model_key, judges_key FROM archived_rounds WHERE @withArchived
        UNION SELECT model_key, pair_key FROM archived_passes WHERE @withArchived
        """,
        new { withArchived });
}
