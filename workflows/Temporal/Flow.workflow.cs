using System.Text.Json;
using Mining.Workflows.Running;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace Mining.Workflows.Temporal;

/// <summary>What a flow's workflow starts with, and continues as new with.</summary>
internal sealed record FlowInput(TaskQueues Queues, JsonElement State, RunProgress Progress, bool IsRoot)
{
    public static FlowInput OfRoot(TaskQueues queues, object state) =>
        new(queues, JsonSerializer.SerializeToElement(state), RunProgress.None, IsRoot: true);

    public static FlowInput OfChild(TaskQueues queues, object state, RunProgress progress) =>
        new(queues, JsonSerializer.SerializeToElement(state), progress, IsRoot: false);
}

/// <summary>Any <see cref="Flow{TState}"/> as a Temporal workflow, which has the flow's name for its type.</summary>
[Workflow]
internal sealed class FlowWorkflow
{
    public const string ProgressQuery = "progress";

    // An eighth of what Temporal suggests, which leaves room for the largest turn.
    private const int MostEvents = 512;
    private const int MostBytes = 512 << 10;

    private readonly TemporalRunner runner;

    [WorkflowInit]
    public FlowWorkflow(FlowInput input) => runner = new TemporalRunner(input.Queues, input.Progress);

    [WorkflowQuery(ProgressQuery)]
    public RunProgress Progress => runner.Progress;

    private static bool HistoryIsLong =>
        Workflow.ContinueAsNewSuggested || Workflow.CurrentHistoryLength > MostEvents || Workflow.CurrentHistorySize > MostBytes;

    [WorkflowRun]
    public async Task<RunProgress> RunAsync(FlowInput input)
    {
        try
        {
            await TakeTurnsAsync(input);
            return runner.Progress;
        }
        catch (FailureException error) when (input.IsRoot)
        {
            await runner.NoteStopAsync(error);
            throw;
        }
    }

    private async Task TakeTurnsAsync(FlowInput input)
    {
        var flow = Declared.Flows[Workflow.Info.WorkflowType];
        var state = input.State.Deserialize(flow.StateType)!;
        while (await flow.TurnAsync(runner, state) is { } next)
        {
            state = next;
            if (HistoryIsLong)
            {
                throw Workflow.CreateContinueAsNewException(
                    flow.Name, [input with { State = JsonSerializer.SerializeToElement(state), Progress = runner.Progress }]);
            }
        }
    }
}
