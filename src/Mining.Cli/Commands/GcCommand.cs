using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Pipeline.Maintenance;

namespace Mining.Cli.Commands;

internal static class GcCommand
{
    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            SharedOptions.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult call)
    {
        using var workspace = call.OpenWorkspace();
        using var exclusive = workspace.Lock();
        var failures = workspace.Catalogue.Failures.Count();
        var freed = StoreSweep.All(workspace, DateTimeOffset.UtcNow);
        var lost = workspace.Catalogue.Failures.Count() - failures;
        if (call.GetValue(SharedOptions.Json))
        {
            Console.WriteLine(ReadableJson.Line(new { FreedBytes = freed, LostRecordings = lost }));
            return;
        }

        Console.WriteLine(
            $"Freed {Size(freed.DecodedAudio)} of decoded audio, {Size(freed.StoreCopies)} of copies from S3, "
            + $"{Size(freed.Intermediate)} of files between steps and {Size(freed.EarlierRounds)} of earlier rounds' details. "
            + "Recordings, models, segments and verdicts are kept.");
        if (lost > 0)
        {
            Console.WriteLine($"Recordings that the store has lost: {lost}. The next run fetches them again.");
        }
    }

    private static string Size(long bytes) => FormattableString.Invariant($"{bytes / 1e6:N1} MB");
}
