using Mining.Pipeline.Activities;

namespace Mining.Pipeline.Execution;

/// <summary>Where the activities of one scope report, and what stops them. A scope is a run, or one of its attempts.</summary>
internal sealed class RunScope : IRunProgress, IDisposable
{
    private readonly Dictionary<string, (long Done, long Total)> counts = [];
    private IRunProgress? display;

    public CancellationTokenSource Stop { get; private set; } = new();

    public void Begin(IRunProgress progress, CancellationToken cancellation) =>
        (display, Stop) = (progress, CancellationTokenSource.CreateLinkedTokenSource(cancellation));

    public void Report(string title, long done, long total) => display?.Report(title, done, total);

    /// <summary>Adds to a task's progress. The attempts of one run add up.</summary>
    public void Count(string title, long done, long total)
    {
        if (display is RunScope run)
        {
            run.Count(title, done, total);
            return;
        }

        lock (counts)
        {
            var before = counts.GetValueOrDefault(title);
            var now = counts[title] = (Done: before.Done + done, Total: before.Total + total);
            if (now.Total > 0)
            {
                Report(title, now.Done, now.Total);
            }
        }
    }

    public void Tell(string message) => display?.Tell(message);

    public void Dispose() => Stop.Dispose();
}
