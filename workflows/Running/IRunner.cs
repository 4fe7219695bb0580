using System.Diagnostics.CodeAnalysis;

namespace Mining.Workflows.Running;

/// <summary>Carries out steps for a workflow, which knows their order and nothing of where or how they run.</summary>
[SuppressMessage("Naming", "CA1716", Justification = "Step is reserved in Visual Basic alone.")]
public interface IRunner
{
    /// <summary>Runs a step that the run cannot do without. Its failure ends the run.</summary>
    Task<TOutput> RunAsync<TInput, TOutput>(Step<TInput, TOutput> step, TInput input);

    /// <summary>Runs a step for each item. An item's failure is recorded, and its success clears an earlier one.</summary>
    /// <param name="step">The step.</param>
    /// <param name="items">Its inputs.</param>
    /// <param name="title">What progress is shown under. Calls with one title add up.</param>
    /// <returns>The outputs of the items that succeeded, in the items' order.</returns>
    Task<IReadOnlyList<TOutput>> ForEachAsync<TItem, TOutput>(Step<TItem, TOutput> step, IReadOnlyList<TItem> items, string title)
        where TItem : IItem;

    /// <summary>Takes a flow's turns until its end.</summary>
    async Task FollowAsync<TState>(Flow<TState> flow, TState state)
        where TState : class
    {
        while (await flow.Turn(this, state) is { } next)
        {
            state = next;
        }
    }
}
