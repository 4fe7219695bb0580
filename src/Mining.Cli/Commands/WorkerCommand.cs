using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Speech.Audio;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Commands;

internal static class WorkerCommand
{
    private static readonly Argument<string[]> Queues = new("QUEUE")
    {
        Description = "Any of crawl, decode, train and catalogue. By default all that this machine can serve.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string> Store = new("--store")
    {
        Description = "Decode and train with no workspace, from its file store: a folder or an S3 address.",
        HelpName = "LOCATION",
    };

    private static readonly Option<string> Cache = new("--cache")
    {
        Description = "With --store: the folder for this worker's logs and its copies of S3's files.",
        HelpName = "DIR",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Queues, TemporalOption.Address, Store, Cache, SharedOptions.Device,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        QueueKind[] kinds = [.. (call.GetValue(Queues) ?? []).SelectMany(names => names.Split(',')).Select(KindOf)];
        var log = new ProgressLines(Console.Error, TimeProvider.System);
        Ffmpeg.Require();
        try
        {
            await (call.GetValue(Store) is { } location
                ? ServeStoreAsync(call, location, kinds, log, cancellation)
                : ServeWorkspaceAsync(call, kinds, log, cancellation));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            log.Tell("Stopped. Any other worker takes over what was unfinished.");
        }
    }

    private static async Task ServeWorkspaceAsync(
        ParseResult call, QueueKind[] kinds, IRunProgress log, CancellationToken cancellation)
    {
        if (call.GetResult(Cache) is not null || call.GetResult(SharedOptions.Device) is { Implicit: false })
        {
            throw new InputException("--cache and --device go with --store. In a workspace, 'device' is a setting.");
        }

        using var workspace = call.OpenWorkspace();
        await new Workers(call.RequiredServer(workspace.Settings.Temporal), log).ServeAsync(workspace, kinds, cancellation);
    }

    private static async Task ServeStoreAsync(
        ParseResult call, string location, QueueKind[] kinds, IRunProgress log, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(location))
        {
            throw new InputException("Option '--store' is empty.");
        }

        var cache = call.GetValue(Cache) ?? Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "mining",
            FileStore.KeyOfInputs(location)[..12]);
        using var store = FileStore.Open(location, cache);
        await new Workers(call.RequiredServer(new()), log)
            .ServeAsync(store, call.GetValue(SharedOptions.Device), cache, kinds, cancellation);
    }

    private static QueueKind KindOf(string name) =>
        Workers.NamedQueues.Where(kind => $"{kind}".Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var known]
            ? known
            : throw new InputException($"'{name}' is not a task queue. The queues: crawl, decode, train, catalogue.");
}
