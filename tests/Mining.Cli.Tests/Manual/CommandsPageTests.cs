using System.CommandLine;
using System.Text.RegularExpressions;

namespace Mining.Cli.Tests.Manual;

public sealed partial class CommandsPageTests
{
    private static readonly RootCommand Root = CommandTree.Create();

    [Fact]
    public void The_page_is_that_of_the_code() => GeneratedPage.AssertIs("docs/commands.md", CommandReference.Of(Root));

    [Fact]
    public void Every_call_that_the_manual_mentions_has_a_real_command_and_options() => NoneOf(
        from page in Checkout.Pages
        from span in Markdown.Spans(Checkout.Read(page))
        from call in Calls(span)
        from name in Unknown(call)
        select $"{page}: mining {call}: {name}");

    [Fact]
    public void Every_example_in_the_manual_is_a_whole_and_valid_call()
    {
        var examples = Checkout.Pages.SelectMany(
            page => Markdown.CodeLines(Checkout.Read(page), "sh").SelectMany(Calls), (page, call) => (page, call)).ToList();

        Assert.Contains(examples, example => example.page == "README.md" && FirstWord(example.call) == "run");
        NoneOf(examples.SelectMany(example => Root.Parse(Words(example.call)).Errors.Select(error => error.Message)
            .Concat(Unknown(example.call)).Select(mistake => $"{example.page}: mining {example.call}: {mistake}")));
    }

    private static void NoneOf(IEnumerable<string> mistakes) =>
        Assert.True(!mistakes.Any(), string.Join(Environment.NewLine, mistakes));

    private static IEnumerable<string> Calls(string line) =>
        Call().Matches(Comment().Replace(line, "")).Select(call => call.Groups[1].Value.Trim());

    private static string FirstWord(string call) => call.Split(' ')[0];

    private static List<string> Words(string call) => [.. Word().Matches(call).Select(word => word.Value.Trim('\'', '"'))];

    /// <summary>The parser would take a mistyped option for the name of a file, so they are looked up here.</summary>
    private static IEnumerable<string> Unknown(string call)
    {
        static IEnumerable<Option> OptionsOf(Command command) =>
            command.Options.Concat(command.Subcommands.SelectMany(OptionsOf));

        return Root.Subcommands.FirstOrDefault(command => command.Name == FirstWord(call)) is { } named
            ? OptionName().Matches(call).Select(name => name.Value)
                .Except(OptionsOf(named).Concat(Root.Options).Select(option => option.Name)).Select(name => $"no option {name}")
            : ["no such command"];
    }

    [GeneratedRegex("""(?<![\w.-])mining ([a-z](?:'[^']*'|"[^"]*"|\\\||(?! \d>)[^|&;<>)"])*)""")]
    private static partial Regex Call();

    [GeneratedRegex(@"(^|\s)#.*")]
    private static partial Regex Comment();

    [GeneratedRegex("""'[^']*'|"[^"]*"|\S+""")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z-]*")]
    private static partial Regex OptionName();
}
