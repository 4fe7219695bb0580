using System.CommandLine;
using Mining.Cli.Display;
using Mining.Text;
using Mining.Workflows;

namespace Mining.Cli.Commands;

internal static class RunCommand
{
    private static readonly Option<int?> Rounds = new("--rounds")
    {
        Description = "The most rounds to train, in place of the setting. 0 mines with the model at hand and trains nothing.",
        HelpName = "N",
    };

    public static Command Create()
    {
        var command = new Command("run", "Crawl, mine, train and mine again, from wherever the last run stopped.") { Rounds };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var rounds = call.GetValue(Rounds);
        if (rounds < 0)
        {
            throw new InputException($"--rounds {rounds} is negative. Give 0 to train nothing.");
        }

        using var workspace = call.OpenWorkspace();
        await EmbeddedRun.RunAsync(workspace, runner => RunWorkflow.RunAsync(runner, rounds), cancellation);
        Console.WriteLine(CrawlSummary.WithHint(workspace.Catalogue));
        Console.WriteLine();
        RoundsTable.Write(Console.Out, workspace.Catalogue.Rounds.All());
    }
}
