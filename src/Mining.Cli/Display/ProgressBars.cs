using Mining.Pipeline.Activities;
using Spectre.Console;

namespace Mining.Cli.Display;

/// <summary>One bar a task.</summary>
internal sealed class ProgressBars(IAnsiConsole console, ProgressContext context) : IRunProgress
{
    private readonly Dictionary<string, ProgressTask> bars = [];

    public void Report(string title, long done, long total)
    {
        var description = Markup.Escape(Printable.Line($"{title} {done}/{total}"));
        lock (bars)
        {
            if (!bars.TryGetValue(title, out var bar))
            {
                // The total of a task grows while it runs, so only the start of the next tells that its clock can stop.
                foreach (var full in bars.Where(other => other.Value.IsFinished).ToList())
                {
                    full.Value.StopTask();
                    bars.Remove(full.Key);
                }

                bars[title] = bar = context.AddTask(description);
            }

            (bar.Description, bar.MaxValue, bar.Value) = (description, total, done);
        }
    }

    public void Tell(string message) => console.WriteLine(Printable.Line(message));
}
