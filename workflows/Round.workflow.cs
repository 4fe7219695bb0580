using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.Speakers;
using Mining.Workflows.Runners;
using Temporalio.Workflows;

namespace Mining.Workflows;

/// <summary>
/// Mines the recordings with one round's models, a batch in each step: first with error-injection trials, from which the
/// strictness is calibrated, and then at that strictness. Last it clusters the speakers.
/// </summary>
[Workflow("round")]
internal sealed class RoundWorkflow : SteppedWorkflow<RoundState>
{
    [WorkflowRun]
    public Task<RunProgress> RunAsync(WorkflowInput<RoundState> input) => RunOnTemporalAsync(input);

    public override WorkflowSubject SubjectOf(RoundState state) => new(Round: state.Round.Number);

    public override async Task<RoundState?> StepAsync(IRunner runner, RoundState state)
    {
        var round = state.Round;
        var cursor = state.Cursor ?? await runner.RunAsync((RoundActivities rounds) => rounds.GatherTexts(round));
        if (await runner.RunAsync((RoundActivities rounds) => rounds.NextRecordings(cursor)) is { Count: > 0 } jobs)
        {
            var title = $"Round {round.Number}: {(cursor.Strictness is null ? "decoding and calibrating" : "mining recordings")}";
            var mined = await runner.ForEachAsync(jobs, title, (MineActivities miner, MiningJob job) => miner.Mine(job));
            await runner.RunAsync((RoundActivities rounds) => rounds.Record(mined));
            return state with { Cursor = cursor with { After = jobs[^1].Recording } };
        }

        if (cursor.Strictness is null)
        {
            return state with { Cursor = await runner.RunAsync((RoundActivities rounds) => rounds.Calibrate(cursor)) };
        }

        await runner.RunAsync((SpeakerActivities speakers) => speakers.Cluster(round));
        await runner.RunAsync((RoundActivities rounds) => rounds.Finish(round));
        return null;
    }
}

/// <summary>How far a round has come. It has no cursor before its first step.</summary>
internal sealed record RoundState(RoundNumber Round, RoundCursor? Cursor = null);
