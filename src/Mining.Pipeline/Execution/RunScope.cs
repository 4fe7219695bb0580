using Mining.Pipeline.Activities;

namespace Mining.Pipeline.Execution;

/// <summary>Where the activities of one scope report, and what stops them. A scope is a run, or one Temporal activity.</summary>
internal sealed class RunScope : IRunProgress, IDisposable
{
    private IRunProgress? display;

    public CancellationTokenSource Stop { get; private set; } = new();

    public void Begin(IRunProgress progress, CancellationToken cancellation) =>
        (display, Stop) = (progress, CancellationTokenSource.CreateLinkedTokenSource(cancellation));

    public void Report(string title, long done, long total) => display?.Report(title, done, total);

    public void Tell(string message) => display?.Tell(message);

    public void Dispose() => Stop.Dispose();
}
