using Mining.Pipeline.Activities;

namespace Mining.Workflows.Runners;

/// <summary>Runs activities for a workflow, which knows their order and nothing of where or how they run.</summary>
internal interface IRunner
{
    /// <summary>How many items one step of a workflow may start. On Temporal that bounds a history.</summary>
    int ItemsAStep { get; }

    /// <summary>Runs an activity that the run cannot do without. Its failure ends the run.</summary>
    Task<TOutput> ExecuteAsync<TOutput>(ActivityMethod activity, object?[] arguments);

    /// <summary>Runs an activity for each item. An item's failure is recorded, and its success clears an earlier one.</summary>
    /// <param name="title">What progress is shown under. Calls with one title add up.</param>
    /// <returns>The outputs of the items that succeeded, in the items' order.</returns>
    Task<IReadOnlyList<TOutput>> ExecuteForEachAsync<TOutput>(
        ActivityMethod activity, IReadOnlyList<IWorkItem> items, string title);

    /// <summary>Runs a workflow to its end: on Temporal, as a child.</summary>
    Task RunWorkflowAsync<TState>(SteppedWorkflow<TState> workflow, TState state)
        where TState : class;

    /// <summary>Waits for one of some tasks that this runner's calls have made.</summary>
    Task<Task> WhenAnyAsync(IEnumerable<Task> tasks);

    /// <summary>Stops all work that is under way, after a failure.</summary>
    void Cancel();

    /// <summary>Runs work, and stops it at a deadline. Later work is not affected.</summary>
    /// <returns>Whether it came to its end.</returns>
    Task<bool> UntilAsync(DateTimeOffset deadline, Func<Task> work);

    /// <summary>
    /// <c>Workflow.Patched</c> on Temporal, and true in one process. A change to the order of activities goes behind it, so that
    /// the runs under way keep the old order.
    /// </summary>
    bool Patched(string patchId);
}
