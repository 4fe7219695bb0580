using System.Diagnostics;

namespace Mining.Core;

/// <summary>
/// Tells whoever runs a step that its work advances. On Temporal each beat becomes a heartbeat, so a hung step is found by its
/// silence. The listener follows the work through tasks and threads.
/// </summary>
public static class Liveness
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);
    private static readonly AsyncLocal<Action?> Listener = new();

    /// <summary>Sets the listener for the calling async method and all that it starts.</summary>
    public static void Listen(Action listener) => Listener.Value = listener;

    /// <summary>
    /// Call it after each piece of work: a block of audio, a batch of frames, a query, some bytes of a download.
    /// </summary>
    public static void Beat() => Listener.Value?.Invoke();

    /// <summary>
    /// For a wait or a call that cannot report progress. It counts as advancing until disposed, for so long at most.
    /// </summary>
    public static IDisposable? Allow(TimeSpan longest)
    {
        if (Listener.Value is not { } listener)
        {
            return null;
        }

        var began = Stopwatch.GetTimestamp();
        return new Timer(_ => (Stopwatch.GetElapsedTime(began) < longest ? listener : null)?.Invoke(), null, Interval, Interval);
    }
}
