using Mining.Pipeline.Execution;

namespace Mining.Workflows.Runners;

/// <summary>
/// How long Temporal's workers outlast a fault that may pass or spare another worker, such as an S3 outage or a full disk: with
/// exponential back-off, for about eight minutes of each activity.
/// </summary>
internal sealed record OutagePolicy(int Attempts, TimeSpan LongestWait)
{
    public static OutagePolicy Default { get; } = new(TemporalRunner.MostAttempts, TimeSpan.FromSeconds(30));

    /// <summary>How long to wait after a failed attempt, counted from 1. Null means to give up.</summary>
    public TimeSpan? WaitAfter(int attempt, Exception error) => attempt < Attempts && RunFaults.IsTransient(error)
        ? TimeSpan.FromSeconds(Math.Min(Math.Pow(2, attempt - 1), LongestWait.TotalSeconds))
        : null;
}
