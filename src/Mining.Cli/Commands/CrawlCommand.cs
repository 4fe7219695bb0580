using System.CommandLine;
using Mining.Cli.Display;
using Mining.Workflows.Crawling;
using Mining.Workflows.Nights;
using Mining.Workflows.Running;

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
        await EmbeddedRun.RunAsync(workspace, CrawlAloneAsync, cancellation);
        Console.WriteLine(CrawlSummary.WithHint(workspace.Catalogue));
    }

    private static async Task CrawlAloneAsync(IRunner runner)
    {
        await runner.RunAsync(NightSteps.Begin, new NightOf("crawl"));
        await CrawlWorkflow.RunAsync(runner);
        await runner.RunAsync(NightSteps.End, default);
    }
}
