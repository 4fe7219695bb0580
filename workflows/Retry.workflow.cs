using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Mine;
using Mining.Workflows.Runners;
using Temporalio.Workflows;

namespace Mining.Workflows;

/// <summary>Runs failed steps again, and mines what they bring with the model at hand. It trains nothing.</summary>
[Workflow("retry")]
internal sealed class RetryWorkflow : SteppedWorkflow<RetryChoice>
{
    [WorkflowRun]
    public Task<RunProgress> RunAsync(WorkflowInput<RetryChoice> input) => RunOnTemporalAsync(input);

    public override async Task<RetryChoice?> StepAsync(IRunner runner, RetryChoice state)
    {
        await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.BeginNight(new NightCommand("retry")));
        var plan = await runner.RunAsync((RetryActivities retries) => retries.Plan(state));
        await CrawlWorkflow.CrawlAsync(runner, plan.ToOpen, plan.ToCrawl);
        if (plan.Mines)
        {
            var round = await runner.RunAsync((RoundActivities rounds) => rounds.Begin());
            await runner.RunWorkflowAsync(new RoundWorkflow(), new RoundState(round));
            await runner.RunWorkflowAsync(new AgreementWorkflow(), new AgreementState(MostPasses: 0));
        }

        await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.EndNight());
        return null;
    }
}
