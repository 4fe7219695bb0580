using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.Train;
using Mining.Workflows.Runners;
using Temporalio.Workflows;

namespace Mining.Workflows;

/// <summary>The main job: crawl, mine with the model at hand, then train and mine again while that pays.</summary>
[Workflow("run")]
internal sealed class RunWorkflow : SteppedWorkflow<RoundCap>
{
    [WorkflowRun]
    public Task<RunProgress> RunAsync(WorkflowInput<RoundCap> input) => RunOnTemporalAsync(input);

    public override async Task<RoundCap?> StepAsync(IRunner runner, RoundCap state)
    {
        await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.BeginNight(new NightCommand("run")));
        var round = await runner.RunAsync((RoundActivities rounds) => rounds.Begin());
        await CrawlWorkflow.CrawlAllAsync(runner);
        await runner.RunWorkflowAsync(new RoundWorkflow(), new RoundState(round));
        while (await runner.RunAsync((TrainingPlanActivities training) => training.Plan(state)) is { } job)
        {
            await runner.RunWorkflowAsync(new TrainingWorkflow(), job);
        }

        await runner.RunWorkflowAsync(new AgreementWorkflow(), new AgreementState(state.Last));
        await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.SweepStore());
        await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.EndNight());
        return null;
    }
}
