using Mining.Cli.Options;
using Mining.Pipeline.Maintenance;
using Mining.Review;
using Mining.Review.Serving;
using Mining.Speech.Audio;

namespace Mining.Cli.Commands;

internal static class ReviewCommand
{
    private static readonly Option<int?> Port = new("--port")
    {
        Description = "The port to listen on. By default 8642, or any free one if that is taken.",
        HelpName = "N",
    };

    private static readonly Option<string> Host = new("--host")
    {
        Description = "The IPv4 address to listen on, or 0.0.0.0 for all. On any but loopback the page needs a token.",
        HelpName = "ADDRESS",
        DefaultValueFactory = _ => "127.0.0.1",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Port, Host, TemporalOption.Address,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace();
        Ffmpeg.Require();
        var reviewed = new ReviewedWorkspace(
            new DirectoryInfo(workspace.Folder).Name, workspace.Catalogue, workspace.Decoded, workspace.Settings.OwnLanguage(),
            (failure, stop) =>
                RetryCommand.RetryAsync(call, new RetryChoice(failure is null ? [] : [failure.Item], failure?.Step), stop));
        await using var server = ReviewServer.Start(
            reviewed, call.GetRequiredValue(Host), call.GetValue(Port),
            Environment.GetEnvironmentVariable("MINING_REVIEW_TOKEN"));
        Console.WriteLine(server.Address);
        await Console.Error.WriteLineAsync(
            "Open that address in a browser. Each verdict is saved at once. Ctrl+C stops the page.");
        try
        {
            await server.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            // This is how a review ends, and nothing is left undone.
        }
    }
}
