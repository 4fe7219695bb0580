using System.CommandLine;
using Mining.Cli.Display;
using Mining.Workflows.Crawling;

namespace Mining.Cli.Commands;

internal static class CrawlCommand
{
    public static Command Create()
    {
        var command = new Command("crawl", "Fetch the sources' new and changed pages and their audio, and mine nothing.");
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace();
        await EmbeddedRun.RunAsync(workspace, CrawlWorkflow.RunAsync, cancellation);
        Console.WriteLine(CrawlSummary.WithHint(workspace.Catalogue));
    }
}
