using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;

namespace Mining.Pipeline.Train;

/// <summary>Decides whether to train, and whether to keep the result.</summary>
[OnQueue(QueueKind.Catalogue)]
internal sealed class TrainingPlanActivities(Workspace workspace, IRunProgress progress)
{
    /// <summary>The next round's training, or null, with the reason told, when there should be none.</summary>
    [Activity("plan-training")]
    public TrainingJob? Plan(RoundCap cap)
    {
        var (current, last) = (workspace.Catalogue.Rounds.Current()!, workspace.Catalogue.Rounds.All()[^1]);
        var (most, place) = (cap.Last ?? workspace.Settings.Rounds, StoppingRule.PlaceAfter(last, current.AcceptedSeconds));
        if (most == 0)
        {
            return null;
        }

        if (place > 1 && (place > most || !StoppingRule.GoesOnAfter(last)))
        {
            var cause = !last.Adopted ? $"Round {last.Number}'s model did worse than the last"
                : StoppingRule.GoesOnAfter(last) ? $"Round {last.Number} reached the cap of {most} in a row"
                : $"Round {last.Number} added little";
            var minutes = StoppingRule.SecondsToBeginAfter(last) / 60;
            progress.Tell(
                FormattableString.Invariant($"{cause}, so training waits until {minutes:F1} min of speech are accepted."));
            return null;
        }

        // Another trainer is given an export, which holds accepted segments alone.
        var capped = workspace.Settings.Trainer is null
            ? MatchedSpeech.Of(workspace, current.Number)
            : TrainingSet.Candidates(workspace, current.Number);
        if (TrainingSet.Of(capped, workspace.Settings.Training.MaxHours) is not { } segments)
        {
            progress.Tell(
                $"Too little speech matched its text to train on: {(int)capped.Sum(segment => segment.Seconds)} s. A round needs "
                + $"at least {TrainingSet.LeastSeconds} s, and some segments to hold out. Add sources, or crawl again later.");
            return null;
        }

        return new TrainingJob(
            last.Number + 1, workspace.Store.Put(segments), StartOf(current), TrainingRecipe.Of(workspace, progress))
        {
            OfferedSeconds = current.AcceptedSeconds,
            TrainedSeconds = Math.Round(segments.Where(segment => !segment.IsHeldOut()).Sum(segment => segment.Seconds()), 2),
        };
    }

    /// <summary>Round 0 keeps the built-in seed of the release that began it, but a first training starts from today's.</summary>
    private RoundModels StartOf(Round current) =>
        current.Number == 0 && workspace.Settings.Model == ModelFile.BuiltInName && workspace.Store.Contains(current.ModelKey)
        && RoundModels.Open(workspace.Store, current.ModelKey).Hash != ModelFile.Seed.Hash
            ? new RoundModels(RoundModels.Put(workspace.Store, ModelFile.BuiltInName)!, null)
            : RoundModels.Of(current);

    /// <summary>Records the round, and gives its number unless its model did worse than the last.</summary>
    [Activity("adopt")]
    public RoundNumber? Adopt(TrainingResult result)
    {
        var adopted = result.ErrorsAfter <= result.ErrorsBefore;
        if (adopted)
        {
            workspace.Catalogue.Failures.MakeDue(Failures.Mine);
        }

        workspace.Catalogue.Rounds.Save(new Round
        {
            Number = result.Job.Round,
            ModelKey = result.Models.Model,
            FoldModelsKey = result.Models.FoldModels,
            Adopted = adopted,
            PhoneErrorBefore = result.ErrorsBefore,
            PhoneErrorAfter = result.ErrorsAfter,
            TrainedSeconds = result.Job.TrainedSeconds,
            OfferedSeconds = result.Job.OfferedSeconds,
            ConsecutiveRounds = StoppingRule.PlaceAfter(
                workspace.Catalogue.Rounds.Find(result.Job.Round - 1)!, result.Job.OfferedSeconds),
            Note = adopted ? "" : "worse on held-out segments",
            Finished = !adopted,
        });
        return adopted ? new RoundNumber(result.Job.Round) : null;
    }
}
