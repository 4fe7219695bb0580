using System.Collections.Concurrent;

namespace Mining.Training.Learning;

internal static class ParallelJobs
{
    /// <summary>Each core takes the next job as soon as it is free, so the long ones belong at the front.</summary>
    public static void Run(IReadOnlyList<Action> jobs) => Parallel.ForEach(
        Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
        job => job());
}
