using Mining.Workflows.Retraining;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace Mining.Workflows.Temporal;

/// <summary>
/// What a schedule starts. A schedule adds the time to the id of its workflow, so the run is a child with the workspace's one
/// id: it cannot overlap a run that a person began, and <c>mining run</c> can join it.
/// </summary>
[Workflow(Type)]
internal sealed class NightWorkflow
{
    public const string Type = "night";

    /// <returns>Whether it ran, which it does not while another run is under way.</returns>
    [WorkflowRun]
    public async Task<bool> RunAsync(TaskQueues queues, RoundCap cap)
    {
        try
        {
            await Workflow.ExecuteChildWorkflowAsync(
                RunWorkflow.Run.Name, [FlowInput.OfRoot(queues, cap)], new() { Id = queues.Name });
            return true;
        }
        catch (WorkflowAlreadyStartedException)
        {
            return false;
        }
    }
}
