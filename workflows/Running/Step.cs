using System.Diagnostics.CodeAnalysis;

namespace Mining.Workflows.Running;

/// <summary>
/// A piece of work that may be done again with no harm. Its input and output are small records that survive JSON: keys and
/// addresses, never audio or text. Workers find every step that is a static field.
/// </summary>
/// <param name="Name">Unique among the steps. Failures are listed under it.</param>
/// <param name="Work">What it does.</param>
[SuppressMessage("Naming", "CA1716", Justification = "The word is reserved in Visual Basic alone.")]
public sealed record Step<TInput, TOutput>(string Name, Func<StepContext, TInput, Task<TOutput>> Work) : IStep
{
    /// <summary>A step that waits for nothing.</summary>
    public Step(string name, Func<StepContext, TInput, TOutput> work)
        : this(name, (context, input) => Task.FromResult(work(context, input)))
    {
    }

    /// <summary>How many items one process works on at once.</summary>
    public int Parallelism { get; init; } = 1;

    public RetryPolicy Retries { get; init; } = RetryPolicy.Default;

    public WorkKind Kind { get; init; } = WorkKind.Catalogue;

    /// <summary>How long Temporal lets one attempt take.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromHours(6);

    /// <summary>
    /// Whether the items are so many and so quick that Temporal hands a worker a whole batch as one activity. Such a step
    /// records its own failures, so it needs the catalogue.
    /// </summary>
    public bool InBatches { get; init; }

    Type IStep.InputType => typeof(TInput);

    Step<T, object?> IStep.Taking<T>() => new(Name, async (context, input) => await Work(context, (TInput)(object)input))
    {
        Parallelism = Parallelism,
        Retries = Retries,
    };
}

/// <summary>A step as a worker knows it, which gets its name and its input over the wire.</summary>
internal interface IStep
{
    string Name { get; }

    WorkKind Kind { get; }

    bool InBatches { get; }

    Type InputType { get; }

    /// <summary>The same step, declared with a base type of its input.</summary>
    Step<T, object?> Taking<T>()
        where T : notnull;
}

/// <summary>The input or output of a step that has none.</summary>
public readonly record struct None;

/// <summary>One of many inputs of a step, which may fail while the others go on.</summary>
public interface IItem
{
    /// <summary>What its failure is listed under: the address of a page or of audio.</summary>
    string Address { get; }
}
