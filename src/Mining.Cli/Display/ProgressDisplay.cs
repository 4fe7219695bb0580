using Mining.Pipeline.Activities;
using Spectre.Console;

namespace Mining.Cli.Display;

/// <summary>Shows progress on standard error: bars on a terminal, plain lines elsewhere.</summary>
internal static class ProgressDisplay
{
    public static T Show<T>(Func<IRunProgress, T> work)
    {
        T result = default!;
        ShowAsync(progress => Task.Run(() => result = work(progress))).GetAwaiter().GetResult();
        return result;
    }

    public static Task ShowAsync(Func<IRunProgress, Task> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi)
        {
            return work(new ProgressLines(Console.Error, TimeProvider.System));
        }

        // Bars need no keyboard, so they are shown also when standard input or output is a pipe.
        console.Profile.Capabilities.Interactive = true;
        return console.Progress()
            .Columns(new TaskDescriptionColumn { Alignment = Justify.Left }, new ProgressBarColumn(), new ElapsedTimeColumn())
            .StartAsync(bars => work(new ProgressBars(console, bars)));
    }
}
