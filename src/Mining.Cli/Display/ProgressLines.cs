using Mining.Pipeline.Activities;

namespace Mining.Cli.Display;

/// <summary>Progress for a log: a line when a task begins, and then one now and then.</summary>
internal sealed class ProgressLines(TextWriter log, TimeProvider time) : IRunProgress
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    private readonly Dictionary<string, long> lastShown = [];

    public void Report(string title, long done, long total)
    {
        lock (lastShown)
        {
            var begun = lastShown.TryGetValue(title, out var last);
            if (!begun || time.GetElapsedTime(last) >= Interval)
            {
                lastShown[title] = time.GetTimestamp();
                Tell(begun ? $"{title}: {done} of {total}" : $"{title}...");
            }
        }
    }

    public void Tell(string message) => log.WriteLine(Printable.Line(message));
}
