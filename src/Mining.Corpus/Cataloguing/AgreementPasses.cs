namespace Mining.Corpus.Cataloguing;

/// <summary>One pair of recognisers, and what it agreed on in the recordings that have no text.</summary>
public sealed record AgreementPass
{
    /// <summary>From 1 up.</summary>
    public required int Number { get; init; }

    /// <summary>The round that it descends from.</summary>
    public required int Round { get; init; }

    /// <summary>How much text there was when its line of passes began.</summary>
    public long Letters { get; init; }

    /// <summary>How many passes in a row have learned from agreed speech, with this one.</summary>
    public int ConsecutivePasses { get; init; }

    public required string PairKey { get; init; }

    /// <summary>The key of the recogniser that joins what the pair knows.</summary>
    public required string ModelKey { get; init; }

    /// <summary>Whether that recogniser learned from agreed speech, and did no worse than the best before it.</summary>
    public bool Adopted { get; init; }

    /// <summary>That best one's phone errors on held-out segments that pages labelled, in percent.</summary>
    public double PhoneErrorBefore { get; init; }

    public double PhoneErrorAfter { get; init; }

    /// <summary>Seconds of agreed speech that it learned from.</summary>
    public double TrainedSeconds { get; init; }

    /// <summary>The agreed speech that those were chosen from.</summary>
    public double OfferedSeconds { get; init; }

    /// <summary>How the pair did on held-out speech, in JSON.</summary>
    public required string Trial { get; init; }

    public required LabelError LabelError { get; init; }

    /// <summary>The speech that the pair listened to, with its short pauses.</summary>
    public double SpeechSeconds { get; init; }

    public int AgreedSegments { get; init; }

    public double AgreedSeconds { get; init; }

    /// <summary>What it had agreed on when it first finished. Anything beyond that came from later crawls.</summary>
    public double? FirstSeconds { get; init; }

    public bool Finished { get; init; }
}

/// <summary>The passes over a workspace's recordings with no text.</summary>
public sealed class AgreementPasses(Catalogue catalogue)
{
    private const string Select = "SELECT *, streak AS consecutive_passes FROM passes";

    private readonly Database database = catalogue.Database;

    public IReadOnlyList<AgreementPass> All() => database.Query<AgreementPass>($"{Select} ORDER BY number");

    public AgreementPass? Latest() => database.First<AgreementPass>($"{Select} ORDER BY number DESC LIMIT 1");

    /// <summary>The key of the best recogniser that descends from a round: a pass's, or else the round's own.</summary>
    public string BestModelOf(Round round) =>
        database.First<string>("SELECT model_key FROM passes WHERE round = @Number AND adopted ORDER BY number DESC", round)
        ?? round.ModelKey;

    public void Save(AgreementPass pass) => database.Execute(
        """
        INSERT OR REPLACE INTO passes VALUES (
          @Number, @Round, @Letters, @ConsecutivePasses, @PairKey, @ModelKey, @Adopted, @PhoneErrorBefore, @PhoneErrorAfter,
          @TrainedSeconds, @Trial, @LabelError, @SpeechSeconds, @AgreedSegments, @AgreedSeconds, @FirstSeconds, @Finished,
          @OfferedSeconds)
        """,
        pass);
}
