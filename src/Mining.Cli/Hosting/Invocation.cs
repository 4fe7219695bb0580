using System.CommandLine.Parsing;
using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Corpus;
using Mining.Pipeline.Execution;
using Mining.Pipeline.Workspaces;

namespace Mining.Cli.Hosting;

/// <summary>Runs a command, and turns whatever stops it into a message and an exit code.</summary>
internal static class Invocation
{
    private const int Failed = 1;
    private const int WrongInput = 2;

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        // An argument that begins with @ is a name like any other, not a file of more arguments.
        var call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var mistakes = call.UnmatchedTokens.Count > 0
                ? [$"'{call.UnmatchedTokens[0]}' is not a command, option or argument here."]
                : call.Errors.Select(error => error.Message.ReplaceLineEndings(" "));
            return Stop(WrongInput, $"{string.Join(' ', mistakes)} See '{NameOf(call.CommandResult)} --help'.");
        }

        if (call.Action is System.CommandLine.Help.HelpAction help)
        {
            help.Invoke(call);
            Console.WriteLine($"Example:\n  {Examples.Of(NameOf(call.CommandResult))}");
            return 0;
        }

        using var timings = Timings.IfAskedFor();
        try
        {
            CudaProvider.Unpack(AppContext.BaseDirectory, Console.Error);
            return await call.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(10),
            });
        }
        catch (Exception thrown)
        {
            var error = RunFaults.Unwrapped(thrown);
            if (FullDisk.Caused(error) && call.CommandResult.Command.Name is "run" or "crawl" or "retry")
            {
                FullDiskMark.Leave(call.GetRequiredValue(SharedOptions.Workspace));
            }

            var debugging = Environment.GetEnvironmentVariable("MINING_DEBUG") is { Length: > 0 };
            return Stop(
                error is InputException or CorpusException ? WrongInput : Failed, debugging ? error.ToString() : Explain(error));
        }
    }

    public static string Explain(Exception thrown) => RunFaults.Unwrapped(thrown) switch
    {
        OperationCanceledException => "Stopped. Finished work is kept: run the same command to go on.",
        var error when FullDisk.Caused(error) =>
            $"The disk is full ({error.Message.TrimEnd('.')}). Finished work is kept: make room, and run the same command.",
        var error => error.Message,
    };

    private static string NameOf(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{NameOf(parent)} {command.Command.Name}" : "mining";

    private static int Stop(int exitCode, string message)
    {
        foreach (var line in message.Split('\n'))
        {
            Console.Error.WriteLine(Printable.Line(line));
        }

        return exitCode;
    }
}
