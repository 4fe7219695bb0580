using System.Globalization;
using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Pipeline;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Commands;

internal static class ReplayCommand
{
    private static readonly Argument<string[]> Files = new("HISTORY")
    {
        Description = "Files of histories in JSON, or folders of them. By default the workspace's latest run, from the server.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<bool> List = new("--list") { Description = "List each history's activities too." };

    private static readonly Option<string> Save = new("--save")
    {
        Description = "Write the histories to a folder.",
        HelpName = "DIR",
    };

    private static readonly Option<string> Activity = new("--activity")
    {
        Description = "Run this activity of --list again, here and on the workspace, with its recorded input. Prints its output.",
        HelpName = "HISTORY:EVENT",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Files, TemporalOption.Address, List, Save, Activity,
        };
        command.SetAction((call, cancellation) => call.GetValue(Activity) is { } activity
            ? RunAgainAsync(call, activity, cancellation)
            : CheckAsync(call, cancellation));
        return command;
    }

    private static async Task CheckAsync(ParseResult call, CancellationToken cancellation)
    {
        var differing = 0;
        await VisitAsync(call, CheckOneAsync, cancellation);
        if (differing > 0)
        {
            throw new InvalidDataException(
                $"This version cannot go on with {differing} of the histories. Let their run end on the old workers, " +
                "or cancel it and run again: finished work is kept.");
        }

        async Task CheckOneAsync(int number, RecordedHistory history)
        {
            if (call.GetValue(Save) is { } folder)
            {
                var name = $"{number:0000}-{string.Concat(history.Workflow.Where(char.IsAsciiLetterOrDigit))}.json";
                File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder).FullName, name), history.ToJson());
            }

            var disagreement = await history.DisagreementAsync(cancellation);
            differing += disagreement is null ? 0 : 1;
            Console.WriteLine(Printable.Line(
                $"{number} {history.Workflow}, {history.Events} events, {history.Bytes / 1024} KiB: " +
                (disagreement is null ? "replays." : $"DIFFERS. {disagreement}")));
            foreach (var activity in call.GetValue(List) ? history.Activities() : [])
            {
                var what = $"{activity.Step} {activity.Item}".Trim();
                Console.WriteLine(Printable.Line($"  {number}:{activity.Event} {what}: {activity.Outcome}"));
            }
        }
    }

    private static async Task RunAgainAsync(ParseResult call, string activity, CancellationToken cancellation)
    {
        if (activity.Split(':') is not [var first, var second]
            || !int.TryParse(first, CultureInfo.InvariantCulture, out var wanted)
            || !long.TryParse(second, CultureInfo.InvariantCulture, out var scheduled))
        {
            throw new InputException($"'{activity}' does not name an activity. Write it as --list does, for example '2:11'.");
        }

        RecordedHistory? found = null;
        await VisitAsync(call, (number, history) => Task.FromResult(found = number == wanted ? history : found), cancellation);
        if (found is null)
        {
            throw new InputException($"There is no history {wanted}. 'mining replay --list' numbers them.");
        }

        using var workspace = call.OpenWorkspace();
        using var exclusive = workspace.Lock();
        using var services = PipelineServices.For(workspace);
        using var scope = services.BeginScope(new ProgressLines(Console.Error, TimeProvider.System), cancellation);
        Console.WriteLine(await found.RunAgainAsync(scheduled, scope.ServiceProvider));
    }

    private static async Task VisitAsync(ParseResult call, Func<int, RecordedHistory, Task> visit, CancellationToken cancellation)
    {
        var count = 0;
        if (call.GetValue(Files) is not { Length: > 0 } paths)
        {
            using var workspace = call.OpenWorkspace();
            var server = call.RequiredServer(workspace.Settings.Temporal);
            await Histories.VisitLatestAsync(server, workspace, history => visit(++count, history), cancellation);
            return;
        }

        foreach (var history in paths.SelectMany(Histories.Read))
        {
            await visit(++count, history);
        }
    }
}
