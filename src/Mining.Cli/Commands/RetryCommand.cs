using Mining.Cli.Display;
using Mining.Cli.Hosting;
using Mining.Cli.Options;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Maintenance;
using Mining.Workflows;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Commands;

internal static class RetryCommand
{
    private static readonly Argument<string[]> Items = new("ITEM")
    {
        Description = "The addresses, as 'mining status' lists them, or the paths of local files. By default all that failed.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string> Step = new("--step")
    {
        Description = $"Only the failures of this step: {string.Join(", ", Failures.Steps)}.",
        HelpName = "NAME",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Items, Step, TemporalOption.Address,
        };
        command.SetAction((call, cancellation) => RetryAsync(call, ChoiceOf(call), cancellation));
        return command;
    }

    /// <summary>
    /// Opens the workspace anew, so that a retry from the review page sees settings that were mended meanwhile.
    /// </summary>
    public static async Task RetryAsync(ParseResult call, RetryChoice choice, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace();
        var failures = workspace.Catalogue.Failures;
        var chosen = choice.Among(failures.All());
        if (chosen.Count == 0)
        {
            Console.WriteLine("Nothing to try again.");
            return;
        }

        await (call.NamedServer(workspace.Settings.Temporal) is { } server
            ? ProgressDisplay.ShowAsync(progress => new TemporalRun(server, workspace, progress).RetryAsync(choice, cancellation))
            : EmbeddedRun.RunAsync(workspace, new RetryWorkflow(), choice, cancellation));
        var cleared = chosen.Count(failure => failures.Find(failure.Step, failure.Item) is null);
        Console.WriteLine($"Cleared {cleared} of {Printable.Count(chosen.Count, "failure")}.");
        Console.WriteLine(CrawlSummary.WithHint(workspace));
    }

    private static RetryChoice ChoiceOf(ParseResult call) =>
        new([.. (call.GetValue(Items) ?? []).Select(AddressOf)], call.GetValue(Step)?.ToLowerInvariant());

    private static string AddressOf(string item) => Path.Exists(item) ? FileAddress.Of(item) : item.Trim();
}
