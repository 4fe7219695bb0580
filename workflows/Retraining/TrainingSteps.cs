using Mining.Corpus.Cataloguing;
using Mining.Speech.Models;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retraining;

internal sealed record RoundCap(int? Last);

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

/// <summary>Decides whether to train, and whether to keep the result.</summary>
internal static class TrainingSteps
{
    /// <summary>The next round's training, or null, with the reason told, when there should be none.</summary>
    public static readonly Step<RoundCap, TrainingJob?> Plan = new("plan-training", PlanTraining);

    public static readonly Step<TrainingJob, TrainingResult> Train = new("train", RoundTraining.Run)
    {
        Kind = WorkKind.Train,
        TimeLimit = TimeSpan.FromDays(7),
    };

    public static readonly Step<TrainingJob, TrainingResult> TrainOutside = new("train-outside", OutsideTraining.RunAsync)
    {
        TimeLimit = TimeSpan.FromDays(7),
    };

    /// <summary>Records the round, and gives its number unless its model did worse than the last.</summary>
    public static readonly Step<TrainingResult, RoundNumber?> Adopt = new("adopt", AdoptIfBetter);

    private static TrainingJob? PlanTraining(StepContext context, RoundCap cap)
    {
        var (current, last) = (context.Catalogue.Rounds.Current()!, context.Catalogue.Rounds.All()[^1]);
        var (most, place) = (cap.Last ?? context.Settings.Rounds, Streak.PlaceAfter(last, current.AcceptedSeconds));
        if (most == 0)
        {
            return null;
        }

        if (place > 1 && (place > most || !Streak.GoesOnAfter(last)))
        {
            var cause = !last.Adopted ? $"Round {last.Number}'s model did worse than the last"
                : Streak.GoesOnAfter(last) ? $"Round {last.Number} reached the cap of {most} in a row"
                : $"Round {last.Number} added little";
            context.Progress.Tell(FormattableString.Invariant(
                $"{cause}, so training waits until {Streak.SecondsToBeginAfter(last) / 60:F1} min of speech are accepted."));
            return null;
        }

        // Another trainer is given an export, which holds accepted segments alone.
        var capped = context.Settings.Trainer is null
            ? MatchedSpeech.Of(context, current.Number)
            : TrainingSet.Candidates(context, current.Number);
        if (TrainingSet.Of(capped, context.Settings.Training.MaxHours) is not { } segments)
        {
            context.Progress.Tell(
                $"Too little speech matched its text to train on: {(int)capped.Sum(segment => segment.Seconds)} s. A round needs "
                + $"at least {TrainingSet.LeastSeconds} s, and some segments to hold out. Add sources, or crawl again later.");
            return null;
        }

        return new TrainingJob(
            last.Number + 1, context.Store.Put(segments), StartOf(context, current), TrainingRecipe.Of(context))
        {
            OfferedSeconds = current.AcceptedSeconds,
            TrainedSeconds = Math.Round(segments.Where(segment => !segment.IsHeldOut()).Sum(segment => segment.Seconds()), 2),
        };
    }

    /// <summary>Round 0 keeps the built-in seed of the release that began it, but a first training starts from today's.</summary>
    private static RoundModels StartOf(StepContext context, Round current) =>
        current.Number == 0 && context.Settings.Model == ModelFile.BuiltInName && context.Store.Contains(current.ModelKey)
        && RoundModels.Open(context.Store, current.ModelKey).Hash != ModelFile.Seed.Hash
            ? new RoundModels(Listeners.Stored(context.Store, ModelFile.BuiltInName)!, null)
            : RoundModels.Of(current);

    private static RoundNumber? AdoptIfBetter(StepContext context, TrainingResult result)
    {
        var adopted = result.ErrorsAfter <= result.ErrorsBefore;
        if (adopted)
        {
            context.Catalogue.Failures.MakeDue(Failures.Mine);
        }

        context.Catalogue.Rounds.Save(new Round
        {
            Number = result.Job.Round,
            ModelKey = result.Models.Model,
            JudgesKey = result.Models.Judges,
            Adopted = adopted,
            PhoneErrorBefore = result.ErrorsBefore,
            PhoneErrorAfter = result.ErrorsAfter,
            TrainedSeconds = result.Job.TrainedSeconds,
            OfferedSeconds = result.Job.OfferedSeconds,
            Streak = Streak.PlaceAfter(context.Catalogue.Rounds.Find(result.Job.Round - 1)!, result.Job.OfferedSeconds),
            Note = adopted ? "" : "worse on held-out segments",
            Finished = !adopted,
        });
        return adopted ? new RoundNumber(result.Job.Round) : null;
    }
}
