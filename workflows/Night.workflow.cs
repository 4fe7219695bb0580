using Mining.Pipeline.Models;
using Mining.Workflows.Runners;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace Mining.Workflows;

/// <summary>
/// What a schedule starts. A schedule adds the time to the id of its workflow, so the run is a child with the workspace's one
/// id: it cannot overlap a run that a person began, and <c>mining run</c> can join it.
/// </summary>
[Workflow(Type)]
internal sealed class NightWorkflow
{
    public const string Type = "night";

    /// <param name="language">See <see cref="WorkflowInput{TState}.Language"/>.</param>
    /// <returns>Whether it ran, which it does not while another run is under way.</returns>
    [WorkflowRun]
    public async Task<bool> RunAsync(TaskQueues queues, RoundCap cap, string? language = null)
    {
        try
        {
            var input = new WorkflowInput<RunState>(queues, new RunState(cap.Last), RunProgress.None, IsRoot: true, language);
            await Workflow.ExecuteChildWorkflowAsync((RunWorkflow run) => run.RunAsync(input), new() { Id = queues.Name });
            return true;
        }
        catch (WorkflowAlreadyStartedException)
        {
            return false;
        }
    }
}
