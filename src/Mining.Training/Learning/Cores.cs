namespace Mining.Training.Learning;

internal static class Cores
{
    /// <summary>Each core takes the next job as soon as it is free, so the long ones belong at the front.</summary>
    public static void Run(IReadOnlyList<Action> jobs)
    {
        var taken = -1;
        Parallel.For(0, Math.Min(jobs.Count, Environment.ProcessorCount), _ =>
        {
            for (int job; (job = Interlocked.Increment(ref taken)) < jobs.Count;)
            {
                jobs[job]();
            }
        });
    }
}
