using Mining.Corpus.Cataloguing;
using Mining.Workflows.Retraining;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Agreeing;

/// <summary>
/// The training of a new pair, and the key of the speech to try it on. The rest goes into its <see cref="Pass"/>.
/// </summary>
internal sealed record Lesson(int Pass, TrainingJob Training, string HeldOut, int Streak, long Letters);

/// <summary>A pair to train, or with no lesson one that has recordings left to label.</summary>
internal sealed record PassPlan(PairListeners Listeners, Lesson? Lesson);

/// <summary>
/// Decides what the recordings with no text need next. The catalogue alone says so, so a killed run ends as a clean one.
/// </summary>
internal static class PassPlanning
{
    // Passes go on while each pair agrees on this much more than it learned from.
    private const double GainOfAPass = 1.1;

    // They begin again when crawls have added this much, of agreed speech or of text.
    private const double GainOfCrawls = 1.25;

    private const int LeastAgreedSeconds = 30;

    /// <summary>Gives null when there is nothing to do.</summary>
    public static readonly Step<RoundCap, PassPlan?> Plan = new("plan-agreement", PlanPass);

    /// <summary>
    /// The streak of the pass that learns from what <paramref name="last"/> agreed on, or null if that would not pay.
    /// </summary>
    public static int? StreakAfter(Pass last, int most) =>
        most == 0 || last.AgreedSeconds < LeastAgreedSeconds ? null
        : last.AgreedSeconds >= GainOfCrawls * last.FirstSeconds ? 1
        : last.Streak < most && last.FirstSeconds >= GainOfAPass * last.OfferedSeconds ? last.Streak + 1
        : null;

    private static PassPlan? PlanPass(StepContext context, RoundCap cap)
    {
        var (untranscribed, passes) = (new Untranscribed(context.Catalogue), new Passes(context.Catalogue));
        untranscribed.Update(context.Settings.Untranscribed.Recordings);
        if (untranscribed.Count(most: 1) == 0 || context.Catalogue.Rounds.Current() is not { } round)
        {
            context.Catalogue.Failures.ClearDue(Failures.Agree);
            return null;
        }

        var (last, most, letters) = (passes.Latest(), cap.Last ?? context.Settings.Rounds, context.Catalogue.Pages.Letters());
        var isOutdated = last is null || last.Round != round.Number || letters > GainOfCrawls * last.Letters;
        if (isOutdated && most > 0 && Teaching(context, round.JudgesKey, streak: 0, letters) is { } first)
        {
            return first;
        }

        if (last is null)
        {
            var need = most == 0
                ? "two recognisers must be trained for them, and this run trains nothing."
                : $"the two recognisers need {TrainingSet.LeastSeconds} s of speech that texts label. Add a source with some.";
            context.Progress.Tell($"Recordings with no text are waiting ({untranscribed.Count()}): {need}");
            return null;
        }

        last = PassSteps.Calibrated(context, last);
        var listeners = PairListeners.Of(context, last.PairKey);
        if (!last.Finished || PassSteps.Waiting(context, new PassCursor(listeners)).Any())
        {
            passes.Save(last with { Finished = false });
            return new PassPlan(listeners with { Wording = StoredWording.Put(context) }, null);
        }

        return !isOutdated && StreakAfter(last, most) is { } streak
            ? Teaching(context, last.PairKey, streak, last.Letters)
            : null;
    }

    /// <summary>
    /// Each of the pair learns its own kind of the speech that texts label, and its own minutes of the agreed speech.
    /// The first of a line of passes, whose streak is 0, has none of that.
    /// </summary>
    private static PassPlan? Teaching(StepContext context, string? from, int streak, long letters)
    {
        var (catalogue, store, passes) = (context.Catalogue, context.Store, new Passes(context.Catalogue));
        var (round, hours) = (catalogue.Rounds.Current()!, context.Settings.Training.MaxHours);
        var labelled = TrainingSet.Candidates(context, round.Number);
        if (TrainingSet.Of(labelled, hours) is not { } chosen)
        {
            return null;
        }

        var kinds = labelled.Zip(KindsOfSpeech.Of(labelled))
            .ToDictionary(pair => (pair.First.Recording, pair.First.StartSample), pair => pair.Second);
        var untranscribed = new Untranscribed(catalogue);
        var agreed = streak == 0 ? [] : TrainingSet.Candidates(context, untranscribed.Segments);
        agreed = [.. TrainingSet.Thinned(agreed, agreed.Sum(segment => segment.Seconds), hours)];
        List<TrainingSegment> segments =
        [
            .. chosen.Select(segment => segment with { Kind = kinds[(segment.Recording, segment.Start)] }),
            .. agreed.Select(segment =>
                new TrainingSegment(segment.Recording, segment.StartSample, segment.EndSample, segment.Text, MustTeach: true)),
        ];
        var number = (passes.Latest()?.Number ?? 0) + 1;
        var training = new TrainingJob(
            round.Number, store.Put(segments), new RoundModels(passes.BestModelOf(round), from), TrainingRecipe.Of(context))
        {
            Title = $"Pass {number}",
            OfferedSeconds = streak == 0 ? 0 : untranscribed.Total().Seconds,
            TrainedSeconds = Math.Round(agreed.Sum(segment => segment.Seconds), 2),
        };
        return new PassPlan(
            PairListeners.Of(context, "") with { Wording = StoredWording.Put(context) },
            new Lesson(number, training, TrialStep.PutHeldOut(context, labelled), streak, letters));
    }
}
