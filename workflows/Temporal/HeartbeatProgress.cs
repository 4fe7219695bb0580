using System.Collections.Concurrent;
using Mining.Pipeline.Activities;
using Mining.Workflows.Runners;
using Temporalio.Activities;

namespace Mining.Workflows.Temporal;

/// <summary>Sends an activity's progress as heartbeats, which also show that it lives and bring it its cancellation.</summary>
internal sealed class HeartbeatProgress : IRunProgress, IDisposable
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<string> messages = new();
    private readonly IRunProgress log;
    private readonly Timer timer;
    private volatile TaskProgress? latest;

    public HeartbeatProgress(ActivityExecutionContext activity, IRunProgress log)
    {
        this.log = log;
        timer = new Timer(_ => activity.Heartbeat(latest is { } task ? [task] : []), null, Interval, Interval);
    }

    public IReadOnlyList<string> Messages => [.. messages.TakeLast(RunProgress.MostMessages)];

    public void Report(string title, long done, long total)
    {
        latest = new TaskProgress(title, done, total);
        log.Report(title, done, total);
    }

    public void Tell(string message)
    {
        messages.Enqueue(ActivityFailures.Shortened(message));
        log.Tell(message);
    }

    public void Dispose() => timer.Dispose();
}
