using Mining.Corpus.Cataloguing;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

internal sealed record RoundCap(int? Last);

/// <summary>A round's training: the key of its segments, their length, and the models that it starts from.</summary>
internal sealed record TrainingJob(int Round, string Segments, double Seconds, RoundModels From, TrainingRecipe Recipe);

/// <summary>The new models, and the phone errors on held-out segments of the old recogniser and the new.</summary>
internal sealed record TrainingResult(TrainingJob Job, RoundModels Models, double ErrorsBefore, double ErrorsAfter);

/// <summary>Decides whether to train, and whether to keep the result.</summary>
internal static class TrainingSteps
{
    // Another round is worth its time when the corpus has grown by this much since the last one trained on it.
    private const double GrowthAfterAdoption = 1.04;
    private const double GrowthAfterRefusal = 1.25;

    /// <summary>The next round's training, or null, with the reason told, when there should be none.</summary>
    public static readonly Step<RoundCap, TrainingJob?> Plan = new("plan-training", PlanTraining);

    public static readonly Step<TrainingJob, TrainingResult> Train = new("train", RoundTraining.Run)
    {
        Kind = WorkKind.Train,
        TimeLimit = TimeSpan.FromDays(7),
    };

    /// <summary>Records the round, and gives its number unless its model did worse than the last.</summary>
    public static readonly Step<TrainingResult, RoundNumber?> Adopt = new("adopt", AdoptIfBetter);

    private static TrainingJob? PlanTraining(StepContext context, RoundCap cap)
    {
        var (current, last) = (context.Catalogue.Rounds.Current()!, context.Catalogue.Rounds.All()[^1]);
        if (last.Number >= (cap.Last ?? context.Settings.Rounds))
        {
            return null;
        }

        if (current.AcceptedSeconds < last.TrainedSeconds * (last.Adopted ? GrowthAfterAdoption : GrowthAfterRefusal))
        {
            context.Progress.Tell(last.Adopted
                ? $"Round {last.Number} added little, so training stops until there is more speech."
                : $"Round {last.Number}'s model did worse on held-out segments, so round {current.Number}'s stays until there is more speech.");
            return null;
        }

        if (TrainingSet.Of(context.Catalogue.Segments.Accepted(current.Number)) is not { } segments)
        {
            context.Progress.Tell(FormattableString.Invariant(
                $"Too little accepted speech to train on: {current.AcceptedSeconds:F0} s. A round needs at least {TrainingSet.LeastSeconds} s, and some segments to hold out. Add sources, or crawl again later."));
            return null;
        }

        return new TrainingJob(
            last.Number + 1, context.Store.Put(segments), current.AcceptedSeconds, RoundModels.Of(current), TrainingRecipe.Of(context));
    }

    private static RoundNumber? AdoptIfBetter(StepContext context, TrainingResult result)
    {
        var adopted = result.ErrorsAfter <= result.ErrorsBefore;
        context.Catalogue.Rounds.Save(new Round
        {
            Number = result.Job.Round,
            ModelKey = result.Models.Model,
            JudgesKey = result.Models.Judges,
            Adopted = adopted,
            PhoneErrorBefore = result.ErrorsBefore,
            PhoneErrorAfter = result.ErrorsAfter,
            TrainedSeconds = result.Job.Seconds,
            Note = adopted ? "" : "worse on held-out segments",
            Finished = !adopted,
        });
        return adopted ? new RoundNumber(result.Job.Round) : null;
    }
}
