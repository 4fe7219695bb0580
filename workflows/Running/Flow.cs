namespace Mining.Workflows.Running;

/// <summary>
/// A named order of steps: on Temporal, a workflow with a history of its own. It goes in turns, and between two turns all
/// that it knows is its state, so a long history can be ended there. Workers find every flow that is a static field.
/// </summary>
/// <param name="Name">Unique among the flows.</param>
/// <param name="Turn">Does a bounded amount of work, and gives the state to go on from, or null at the end.</param>
public sealed record Flow<TState>(string Name, Func<IRunner, TState, Task<TState?>> Turn) : IFlow
    where TState : class
{
    Type IFlow.StateType => typeof(TState);

    async Task<object?> IFlow.TurnAsync(IRunner runner, object state) => await Turn(runner, (TState)state);
}

public static class Flow
{
    /// <summary>A flow of one turn.</summary>
    public static Flow<TInput> Once<TInput>(string name, Func<IRunner, TInput, Task> steps)
        where TInput : class => new(name, async (runner, input) =>
        {
            await steps(runner, input);
            return null;
        });
}

/// <summary>A flow as a worker knows it, which gets its name and its state over the wire.</summary>
internal interface IFlow
{
    string Name { get; }

    Type StateType { get; }

    Task<object?> TurnAsync(IRunner runner, object state);
}
