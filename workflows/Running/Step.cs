using System.Diagnostics.CodeAnalysis;

namespace Mining.Workflows.Running;

/// <summary>
/// A piece of work that may be done again with no harm. Its input and output are small records that survive JSON: keys and
/// addresses, never audio or text.
/// </summary>
/// <param name="Name">Unique among the steps. Failures are listed under it.</param>
/// <param name="Work">What it does.</param>
[SuppressMessage("Naming", "CA1716", Justification = "The word is reserved in Visual Basic alone.")]
public sealed record Step<TInput, TOutput>(string Name, Func<StepContext, TInput, Task<TOutput>> Work)
{
    /// <summary>A step that waits for nothing.</summary>
    public Step(string name, Func<StepContext, TInput, TOutput> work)
        : this(name, (context, input) => Task.FromResult(work(context, input)))
    {
    }

    /// <summary>How many items one process works on at once.</summary>
    public int Parallelism { get; init; } = 1;

    public RetryPolicy Retries { get; init; } = RetryPolicy.Default;
}

/// <summary>The input or output of a step that has none.</summary>
public readonly record struct None;

/// <summary>One of many inputs of a step, which may fail while the others go on.</summary>
public interface IItem
{
    /// <summary>What its failure is listed under: the address of a page or of audio.</summary>
    string Address { get; }
}
