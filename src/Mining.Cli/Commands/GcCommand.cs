using Mining.Cli.Display;
using Mining.Cli.Hosting;
using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Pipeline.Maintenance;

namespace Mining.Cli.Commands;

internal static class GcCommand
{
    private static readonly Option<bool> Verify = new("--verify")
    {
        Description = "Check every stored recording against its hash, and not only a sample.",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary) { SharedOptions.DryRun, Verify, SharedOptions.Json };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace(evenOnFullDisk: true);
        var (isDryRun, failures) = (call.GetValue(SharedOptions.DryRun), workspace.Catalogue.Failures.Count());
        var collector = new GarbageCollector(workspace, isDryRun);
        var freed = await ExclusiveUse.OfAsync(
            workspace, () => collector.Run(DateTimeOffset.UtcNow, call.GetValue(Verify)), cancellation);
        var lost = workspace.Catalogue.Failures.Count() - failures;
        if (call.GetValue(SharedOptions.Json))
        {
            Console.WriteLine(ReadableJson.Line(new { FreedBytes = freed, LostRecordings = lost, DryRun = isDryRun }));
            return;
        }

        Console.WriteLine(
            $"{(isDryRun ? "Would free" : "Freed")} {Printable.Size(freed.DecodedAudio)} of decoded audio, "
            + $"{Printable.Size(freed.StoreCopies)} of copies from S3, "
            + $"{Printable.Size(freed.Intermediate)} of files between steps, "
            + $"{Printable.Size(freed.EarlierRounds)} of superseded rounds' segments and "
            + $"{Printable.Size(freed.Models)} of unused models. "
            + (isDryRun ? "Nothing was changed." : "The corpus, its recordings, its rounds' models and all verdicts are kept."));
        if (lost > 0)
        {
            Console.WriteLine($"Recordings that are missing or damaged in the store: {lost}. The next run fetches them again.");
        }
    }
}
