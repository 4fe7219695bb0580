namespace Mining.Core;

/// <summary>One pass over the recordings with one model. Round 0 uses the seed.</summary>
public sealed record Round
{
    public required int Number { get; init; }

    /// <summary>The key of its model in the file store.</summary>
    public required string ModelKey { get; init; }

    /// <summary>The key of the models that check its segments, where those are not the model itself.</summary>
    public string? FoldModelsKey { get; init; }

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
    public int ConsecutiveRounds { get; init; }

    public LabelError? LabelError { get; init; }

    public RoundFigures? Figures { get; init; }

    public string Note { get; init; } = "";

    public bool Finished { get; init; }
}
