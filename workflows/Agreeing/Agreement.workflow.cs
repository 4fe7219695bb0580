using Mining.Corpus.Cataloguing;
using Mining.Workflows.Retraining;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Agreeing;

/// <summary>
/// Labels the recordings that have no text, and teaches the two recognisers what they agreed on while that pays.
/// </summary>
internal static class AgreementWorkflow
{
    internal static readonly Flow<AgreementPlace> Agreement = new("agreement", TurnAsync);

    private static async Task<AgreementPlace?> TurnAsync(IRunner runner, AgreementPlace place)
    {
        if (place.Cursor is { } cursor)
        {
            return place with { Cursor = await LabelAsync(runner, cursor) };
        }

        if (await runner.RunAsync(PassPlanning.Plan, new RoundCap(place.MostPasses)) is not { } plan)
        {
            return null;
        }

        if (plan.Lesson is { } lesson)
        {
            var trained = await runner.RunAsync(TrainingSteps.Train, lesson.Training);
            var trial = await runner.RunAsync(
                TrialStep.Try, new TrialJob(plan.Listeners with { Pair = trained.Models.Judges! }, lesson.HeldOut));
            await runner.RunAsync(PassSteps.Adopt, new TriedPair(lesson, trained, trial));
            return place;
        }

        return place with { Cursor = new PassCursor(plan.Listeners) };
    }

    private static async Task<PassCursor?> LabelAsync(IRunner runner, PassCursor cursor)
    {
        if (await runner.RunAsync(PassSteps.NextRecordings, cursor) is { Count: > 0 } recordings)
        {
            var title = $"Pass {recordings[0].Pass}: labelling recordings with no text";
            await runner.RunAsync(PassSteps.Record, await runner.ForEachAsync(AgreeStep.Agree, recordings, title));
            return cursor with { After = recordings[^1].Recording.Hash };
        }

        await runner.RunAsync(SpeakerStep.GroupSpeakers, new RoundNumber(Untranscribed.Round));
        await runner.RunAsync(PassSteps.Finish, default);
        return null;
    }
}

/// <param name="MostPasses">The cap on passes that learn in a row, or null for that on rounds. 0 trains nothing.</param>
/// <param name="Cursor">Null between two passes.</param>
internal sealed record AgreementPlace(int? MostPasses, PassCursor? Cursor = null);
