using System.Text.Json.Serialization;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Crawl;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.Speakers;
using Mining.Pipeline.Train;
using Mining.Workflows.Runners;
using Temporalio.Workflows;

namespace Mining.Workflows;

/// <summary>The main job: crawl, mine with the model at hand, then train and mine again while that pays.</summary>
[Workflow("run")]
internal sealed class RunWorkflow : SteppedWorkflow<RunState>
{
    [WorkflowRun]
    public Task<RunProgress> RunAsync(WorkflowInput<RunState> input) => RunOnTemporalAsync(input);

    public override async Task<RunState?> StepAsync(IRunner runner, RunState state)
    {
        if (state.Stage == RunStage.Begin)
        {
            await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.BeginNight(new NightCommand("run")));
            var deadline = runner.Patched("deadline")
                ? await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.SetDeadline(state.Deadline))
                : null;
            var round = await runner.RunAsync((RoundActivities rounds) => rounds.Begin());
            var sources = await runner.RunAsync((FrontierActivities frontier) => frontier.Begin());
            return state with { Stage = RunStage.Crawl, Deadline = deadline, Round = round, Sources = sources };
        }

        if (state.Stage == RunStage.End)
        {
            await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.SweepStore());
            await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.EndNight());
            return null;
        }

        if (state.Deadline is not { } end)
        {
            return await WorkAsync(runner, state);
        }

        var next = state;
        if (await runner.UntilAsync(end, async () => next = await WorkAsync(runner, state)))
        {
            return next;
        }

        // What was mined before the deadline is in the corpus already, and still needs its speakers.
        if (await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.NoteDeadline()) is { } current)
        {
            await runner.RunAsync((SpeakerActivities speakers) => speakers.Cluster(current));
        }

        await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.EndNight());
        return null;
    }

    protected override bool MayContinueAsNew(IRunner runner) => runner.Patched("run-continues-as-new");

    private static async Task<RunState> WorkAsync(IRunner runner, RunState state)
    {
        switch (state.Stage)
        {
            case RunStage.Crawl when state.Sources is [_, ..] sources:
                // A source takes about as many events as three items.
                var count = runner.Patched(CrawlWorkflow.SideBySide) ? runner.ItemsAStep / 3 : sources.Count;
                await CrawlWorkflow.CrawlAsync(runner, [.. sources.Take(count)], []);
                return state with { Sources = [.. sources.Skip(count)] };
            case RunStage.Crawl:
                await runner.RunAsync((FrontierActivities frontier) => frontier.End());
                await runner.RunWorkflowAsync(new RoundWorkflow(), new RoundState(state.Round!));
                return state with { Stage = RunStage.Train };
            default:
                var cap = new RoundCap(state.Last);
                if (await runner.RunAsync((TrainingPlanActivities training) => training.Plan(cap)) is { } job)
                {
                    await runner.RunWorkflowAsync(new TrainingWorkflow(), job);
                    return state;
                }

                await runner.RunWorkflowAsync(new AgreementWorkflow(), new AgreementState(state.Last));
                return state with { Stage = RunStage.End };
        }
    }
}

/// <summary>The names stand in histories.</summary>
[JsonConverter(typeof(JsonStringEnumConverter))]
internal enum RunStage
{
    Begin,
    Crawl,
    Train,
    End,
}

/// <summary>What a run was asked for, and how far it has come.</summary>
/// <param name="Last">The most rounds to train in a row, or null for that of the settings.</param>
/// <param name="Deadline">When it stops. Null at first leaves that to the settings.</param>
/// <param name="Round">The round that mines what the crawl brings.</param>
/// <param name="Sources">Those that are still to be crawled.</param>
internal sealed record RunState(
    int? Last, DateTimeOffset? Deadline = null, RunStage Stage = RunStage.Begin, RoundNumber? Round = null,
    IReadOnlyList<Source>? Sources = null);
