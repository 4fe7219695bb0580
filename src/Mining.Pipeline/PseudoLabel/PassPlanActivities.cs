using System.Text.Json.Serialization;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Models;
using Mining.Pipeline.Train;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>
/// The training of a new pair, and the key of the speech to try it on. The rest goes into its <see cref="Pass"/>.
/// </summary>
internal sealed record PairTraining(
    int Pass, TrainingJob Training, string HeldOut, [property: JsonPropertyName("Streak")] int ConsecutivePasses, long Letters);

/// <summary>A pair to train, or with no training one that has recordings left to label.</summary>
internal sealed record PassPlan(
    [property: JsonPropertyName("Listeners")] PairSpec Spec, [property: JsonPropertyName("Lesson")] PairTraining? Training);

/// <summary>
/// Decides what the recordings with no text need next. The catalogue alone says so, so a killed run ends as a clean one.
/// </summary>
[OnQueue(QueueKind.Catalogue)]
internal sealed class PassPlanActivities(Workspace workspace, PassActivities labelling, IRunProgress progress)
{
    // Passes go on while each pair agrees on this much more than it learned from.
    private const double GainOfAPass = 1.1;

    // They begin again when crawls have added this much, of agreed speech or of text.
    private const double GainOfCrawls = 1.25;

    private const int LeastAgreedSeconds = 30;

    /// <summary>
    /// The number in its row of the pass that learns from what <paramref name="last"/> agreed on, or null if that would not pay.
    /// </summary>
    public static int? NumberAfter(AgreementPass last, int most) =>
        most == 0 || last.AgreedSeconds < LeastAgreedSeconds ? null
        : last.AgreedSeconds >= GainOfCrawls * last.FirstSeconds ? 1
        : last.ConsecutivePasses < most && last.FirstSeconds >= GainOfAPass * last.OfferedSeconds ? last.ConsecutivePasses + 1
        : null;

    /// <summary>Gives null when there is nothing to do.</summary>
    [Activity("plan-agreement")]
    public PassPlan? Plan(RoundCap cap)
    {
        var (untranscribed, passes) = (new Untranscribed(workspace.Catalogue), new AgreementPasses(workspace.Catalogue));
        untranscribed.Update(workspace.Settings.Untranscribed.Recordings);
        if (untranscribed.Count(most: 1) == 0 || workspace.Catalogue.Rounds.Current() is not { } round)
        {
            workspace.Catalogue.Failures.ClearDue(Failures.Agree);
            return null;
        }

        var (last, most, letters) = (passes.Latest(), cap.Last ?? workspace.Settings.Rounds, workspace.Catalogue.Pages.Letters());
        var isOutdated = last is null || last.Round != round.Number || letters > GainOfCrawls * last.Letters;
        if (isOutdated && most > 0 && PlanTraining(round.FoldModelsKey, consecutive: 0, letters) is { } first)
        {
            return first;
        }

        if (last is null)
        {
            var need = most == 0
                ? "two recognisers must be trained for them, and this run trains nothing."
                : $"the two recognisers need {TrainingSet.LeastSeconds} s of speech that texts label. Add a source with some.";
            progress.Tell($"Recordings with no text are waiting ({untranscribed.Count()}): {need}");
            return null;
        }

        last = labelling.Calibrated(last);
        var spec = PairSpec.Of(workspace, last.PairKey);
        if (!last.Finished || labelling.Waiting(new PassCursor(spec)).Any())
        {
            passes.Save(last with { Finished = false });
            return new PassPlan(spec with { LanguageModel = StoredLanguageModel.Put(workspace) }, null);
        }

        return !isOutdated && NumberAfter(last, most) is { } consecutive
            ? PlanTraining(last.PairKey, consecutive, last.Letters)
            : null;
    }

    /// <summary>
    /// Each of the pair learns its own kind of the speech that texts label, and its own minutes of the agreed speech.
    /// The first of a line of passes, whose number is 0, has none of that.
    /// </summary>
    private PassPlan? PlanTraining(string? from, int consecutive, long letters)
    {
        var (catalogue, store, passes) = (workspace.Catalogue, workspace.Store, new AgreementPasses(workspace.Catalogue));
        var (round, hours) = (catalogue.Rounds.Current()!, workspace.Settings.Training.MaxHours);
        var labelled = TrainingSet.Candidates(workspace, round.Number);
        if (TrainingSet.Of(labelled, hours) is not { } chosen)
        {
            return null;
        }

        var kinds = labelled.Zip(SpeechPartition.Of(labelled))
            .ToDictionary(pair => (pair.First.Recording, pair.First.StartSample), pair => pair.Second);
        var untranscribed = new Untranscribed(catalogue);
        var agreed = consecutive == 0 ? [] : TrainingSet.Candidates(workspace, untranscribed.Segments);
        agreed = [.. TrainingSet.Thinned(agreed, agreed.Sum(segment => segment.Seconds), hours)];
        List<TrainingSegment> segments =
        [
            .. chosen.Select(segment => segment with { Kind = kinds[(segment.Recording, segment.Start)] }),
            .. agreed.Select(segment =>
                new TrainingSegment(
                    segment.Recording, segment.StartSample, segment.EndSample, segment.Text, AlwaysTrained: true)),
        ];
        var number = (passes.Latest()?.Number ?? 0) + 1;
        var training = new TrainingJob(
            round.Number, store.Put(segments), new RoundModels(passes.BestModelOf(round), from),
            TrainingRecipe.Of(workspace, progress))
        {
            Title = $"Pass {number}",
            OfferedSeconds = consecutive == 0 ? 0 : untranscribed.Total().Seconds,
            TrainedSeconds = Math.Round(agreed.Sum(segment => segment.Seconds), 2),
        };
        return new PassPlan(
            PairSpec.Of(workspace, "") with { LanguageModel = StoredLanguageModel.Put(workspace) },
            new PairTraining(number, training, HeldOutRecording.Put(workspace, labelled), consecutive, letters));
    }
}
