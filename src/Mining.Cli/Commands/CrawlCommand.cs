using Mining.Cli.Display;
using Mining.Cli.Hosting;
using Mining.Cli.Options;
using Mining.Workflows;
using Mining.Workflows.Runners;

namespace Mining.Cli.Commands;

internal static class CrawlCommand
{
    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary) { NightReport.Strict };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace();
        await EmbeddedRun.RunAsync(workspace, scope => CrawlWorkflow.CrawlOnlyAsync(new EmbeddedRunner(scope)), cancellation);
        Console.WriteLine(CrawlSummary.WithHint(workspace));
        return NightReport.Write(workspace, call.GetValue(NightReport.Strict));
    }
}
