using Mining.Cli.Display;
using Mining.Cli.Hosting;
using Mining.Cli.Options;
using Mining.Pipeline.Models;
using Mining.Workflows;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Commands;

internal static class RunCommand
{
    public static readonly Option<int?> Rounds = new("--rounds")
    {
        Description = "The most rounds to train, in place of the setting. 0 mines with the model at hand and trains nothing.",
        HelpName = "N",
    };

    private static readonly Option<bool> Cancel = new("--cancel") { Description = "With --temporal: stop the run under way." };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Rounds, TemporalOption.Address, Cancel,
        };
        command.SetAction(RunAsync);
        return command;
    }

    public static int? RoundsOf(ParseResult call) => call.GetValue(Rounds) is var rounds && rounds < 0
        ? throw new InputException($"--rounds {rounds} is negative. Give 0 to train nothing.")
        : rounds;

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var rounds = RoundsOf(call);
        using var workspace = call.OpenWorkspace();
        var server = call.NamedServer(workspace.Settings.Temporal);
        if (call.GetValue(Cancel))
        {
            var cancelled = await TemporalRun.CancelAsync(
                server ?? throw new InputException("--cancel needs --temporal. Ctrl-C stops any other run."),
                workspace,
                cancellation);
            Console.WriteLine(cancelled ? "The run was asked to stop. Finished work is kept." : "No run is under way.");
            return;
        }

        await (server is null
            ? EmbeddedRun.RunAsync(workspace, new RunWorkflow(), new RoundCap(rounds), cancellation)
            : ProgressDisplay.ShowAsync(progress => new TemporalRun(server, workspace, progress).RunAsync(rounds, cancellation)));
        Console.WriteLine(CrawlSummary.WithHint(workspace));
        Console.WriteLine();
        RoundsTable.Write(Console.Out, workspace.Catalogue.Rounds.All());
        PassesTable.Write(Console.Out, workspace.Catalogue);
    }
}
