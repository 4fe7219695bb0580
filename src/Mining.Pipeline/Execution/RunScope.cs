using Mining.Pipeline.Activities;

namespace Mining.Pipeline.Execution;

/// <summary>Where the activities of one scope report to, and what stops them. A scope is a run, or one Temporal activity.</summary>
internal sealed class RunScope : IDisposable
{
    public IRunProgress Progress { get; set; } = null!;

    public CancellationTokenSource Stop { get; set; } = null!;

    public void Dispose() => Stop.Dispose();
}
