using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Models;
using Mining.Pipeline.PseudoLabel;
using Mining.Pipeline.Speakers;
using Mining.Pipeline.Train;
using Mining.Workflows.Runners;
using Temporalio.Workflows;

namespace Mining.Workflows;

/// <summary>
/// Pseudo-labels the recordings that have no text, and trains the two recognisers on what they agreed on while that pays.
/// </summary>
[Workflow("agreement")]
internal sealed class AgreementWorkflow : SteppedWorkflow<AgreementState>
{
    [WorkflowRun]
    public Task<RunProgress> RunAsync(WorkflowInput<AgreementState> input) => RunOnTemporalAsync(input);

    public override async Task<AgreementState?> StepAsync(IRunner runner, AgreementState state)
    {
        if (state.Cursor is { } cursor)
        {
            return state with { Cursor = await LabelAsync(runner, cursor) };
        }

        if (await runner.RunAsync((PassPlanActivities passes) => passes.Plan(new RoundCap(state.MostPasses))) is not { } plan)
        {
            return null;
        }

        if (plan.Training is { } planned)
        {
            var trained = await runner.RunAsync((TrainActivities trainer) => trainer.Train(planned.Training));
            var job = new TrialJob(plan.Spec with { Pair = trained.Models.FoldModels! }, planned.HeldOut);
            var trial = await runner.RunAsync((AgreementActivities pair) => pair.Try(job));
            await runner.RunAsync((PassActivities passes) => passes.Adopt(new TriedPair(planned, trained, trial)));
            return state;
        }

        return state with { Cursor = new PassCursor(plan.Spec) };
    }

    private static Task<IReadOnlyList<AgreementJob>> NextAsync(IRunner runner, PassCursor cursor) =>
        runner.RunAsync((PassActivities passes) => passes.NextRecordings(cursor));

    private static async Task<PassCursor?> LabelAsync(IRunner runner, PassCursor cursor)
    {
        var last = await SlidingWindow.OverItemsAsync<AgreementJob>(
            runner,
            after => NextAsync(runner, cursor with { After = after?.Recording.Hash ?? cursor.After }),
            async jobs =>
            {
                var title = $"Pass {jobs[0].Pass}: labelling recordings with no text";
                var labelled = await runner.ForEachAsync(jobs, title, (AgreementActivities pair, AgreementJob job) =>
                    pair.Label(job));
                await runner.RunAsync((PassActivities passes) => passes.Record(labelled));
            });
        if (last is not null)
        {
            return cursor with { After = last.Recording.Hash };
        }

        await runner.RunAsync((SpeakerActivities speakers) => speakers.Cluster(new RoundNumber(Untranscribed.Round)));
        await runner.RunAsync((PassActivities passes) => passes.Finish());
        return null;
    }
}

/// <param name="MostPasses">The cap on passes that train in a row, or null for that on rounds. 0 trains nothing.</param>
/// <param name="Cursor">Null between two passes.</param>
internal sealed record AgreementState(int? MostPasses, PassCursor? Cursor = null);
