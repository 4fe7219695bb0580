using Mining.Pipeline.Models;

namespace Mining.Pipeline.Train;

/// <summary>A round's training: the key of its segments, and the models that it starts from.</summary>
internal sealed record TrainingJob(int Round, string Segments, RoundModels From, TrainingRecipe Recipe)
{
    /// <summary>What its progress is shown under.</summary>
    public string Title { get; init; } = $"Round {Round}";

    /// <summary>The speech that there was to choose from.</summary>
    public double OfferedSeconds { get; init; }

    /// <summary>What of that is learned from: within the budget and the cap, and not held out.</summary>
    public double TrainedSeconds { get; init; }
}

/// <summary>The new models, and the phone errors of the old and the new on speech that they did not learn from.</summary>
internal sealed record TrainingResult(TrainingJob Job, RoundModels Models, double ErrorsBefore, double ErrorsAfter);
