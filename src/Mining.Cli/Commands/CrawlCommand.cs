using System.CommandLine;
using Mining.Cli.Display;
using Mining.Workflows.Crawling;

namespace Mining.Cli.Commands;

internal static class CrawlCommand
{
    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace();
        await EmbeddedRun.RunAsync(workspace, CrawlWorkflow.RunAloneAsync, cancellation);
        Console.WriteLine(CrawlSummary.WithHint(workspace.Catalogue));
    }
}
