namespace Mining.Cli.Commands;

/// <summary>Each script asks the program itself what may come next, so it stays true through every upgrade.</summary>
internal static class CompletionCommand
{
    private static readonly string[] Shells = ["bash", "zsh", "fish", "powershell"];

    private static readonly Argument<string> Shell = new Argument<string>("SHELL")
    {
        Description = "The shell.",
        Arity = ArgumentArity.ZeroOrOne,
    }.AcceptOnlyFromAmong(Shells);

    private static readonly Option<string> Line = new("--line") { Hidden = true };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary) { Shell, Line };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult call)
    {
        if (call.GetValue(Line) is { } line)
        {
            Suggestions(call.RootCommandResult.Command, line).ToList().ForEach(Console.WriteLine);
            return;
        }

        var shell = call.GetValue(Shell) ?? throw new InputException($"Name a shell: {string.Join(", ", Shells)}.");
        using var script = new StreamReader(typeof(CompletionCommand).Assembly.GetManifestResourceStream($"completion.{shell}")!);
        Console.Write(script.ReadToEnd());
    }

    /// <summary>Options are offered only after a dash. With nothing offered, a shell completes the names of files.</summary>
    private static IEnumerable<string> Suggestions(Command root, string line)
    {
        var arguments = line.TrimStart().Split(' ', 2).ElementAtOrDefault(1) ?? "";
        var word = arguments.Split(' ')[^1];
        return root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null })
            .GetCompletions(arguments.Length)
            .Select(item => item.Label)
            .Where(label => label.StartsWith(word, StringComparison.Ordinal))
            .Where(label =>
                word.StartsWith('-') ? label.StartsWith("--", StringComparison.Ordinal) : char.IsLetterOrDigit(label[0]));
    }
}
