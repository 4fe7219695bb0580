using System.Collections.Concurrent;
using Mining.Pipeline.Activities;
using Mining.Workflows.Runners;
using Temporalio.Activities;

namespace Mining.Workflows.Temporal;

/// <summary>
/// Sends a heartbeat whenever an activity's work advances, with its latest progress. The SDK throttles them, and brings the
/// activity its cancellation in return.
/// </summary>
internal sealed class HeartbeatProgress(ActivityExecutionContext activity, IRunProgress log) : IRunProgress
{
    // Work may beat thousands of times a second, and each call into the SDK serialises its details.
    private const int LeastMillisecondsApart = 100;

    private readonly ConcurrentQueue<string> messages = new();
    private volatile TaskProgress? latest;
    private long lastBeat = Environment.TickCount64;

    public IReadOnlyList<string> Messages => [.. messages.TakeLast(RunProgress.MostMessages)];

    public void Beat()
    {
        if (Environment.TickCount64 is var now && now - Volatile.Read(ref lastBeat) >= LeastMillisecondsApart)
        {
            Volatile.Write(ref lastBeat, now);
            activity.Heartbeat(latest is { } task ? [task] : []);
        }
    }

    public void Report(string title, long done, long total)
    {
        latest = new TaskProgress(title, done, total);
        Beat();
        log.Report(title, done, total);
    }

    public void Tell(string message)
    {
        messages.Enqueue(ActivityFailures.Shortened(message));
        log.Tell(message);
    }
}
