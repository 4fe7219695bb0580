using System.Reflection;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace Mining.Workflows.Runners;

/// <summary>
/// A workflow whose order of activities is written once, in <see cref="StepAsync"/>, for both runners. Between two steps all
/// that it knows is its state, so a long history continues as new there.
/// </summary>
internal abstract class SteppedWorkflow<TState>
    where TState : class
{
    // An eighth of what Temporal suggests, which leaves room for the largest step.
    private const int MostEvents = 512;
    private const int MostBytes = 512 << 10;

    private TemporalRunner? temporal;

    [WorkflowQuery(RunProgress.Query)]
    public RunProgress Progress => temporal?.Progress ?? RunProgress.None;

    /// <summary>Its workflow type on Temporal.</summary>
    public string Name => GetType().GetCustomAttribute<WorkflowAttribute>()!.Name!;

    private static bool HistoryIsLong =>
        Workflow.ContinueAsNewSuggested || Workflow.CurrentHistoryLength > MostEvents || Workflow.CurrentHistorySize > MostBytes;

    /// <summary>Does a bounded amount of work, and gives the state to go on from, or null at the end.</summary>
    public abstract Task<TState?> StepAsync(IRunner runner, TState state);

    public virtual WorkflowSubject SubjectOf(TState state) => new();

    protected virtual bool MayContinueAsNew(IRunner runner) => true;

    protected async Task<RunProgress> RunOnTemporalAsync(WorkflowInput<TState> input)
    {
        temporal = new TemporalRunner(input.Queues, input.Progress, input.Language);
        if (input.Language is { } language && temporal.Patched("search-attributes"))
        {
            Workflow.UpsertTypedSearchAttributes(SubjectOf(input.State).SearchAttributes(language));
        }

        try
        {
            for (var state = input.State; await StepAsync(temporal, state) is { } next; state = next)
            {
                if (HistoryIsLong && MayContinueAsNew(temporal))
                {
                    throw Workflow.CreateContinueAsNewException(Name, [input with { State = next, Progress = Progress }]);
                }
            }

            return Progress;
        }
        catch (FailureException error) when (input.IsRoot)
        {
            await temporal.NoteStopAsync(error);
            throw;
        }
    }
}
