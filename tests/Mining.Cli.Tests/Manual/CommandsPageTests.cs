using System.CommandLine;
using System.Text.RegularExpressions;

namespace Mining.Cli.Tests.Manual;

/// <summary>With MINING_WRITE_DOCS set, as by <c>make docs</c>, this also writes the page's table of options.</summary>
public sealed partial class CommandsPageTests
{
    private const string Page = "docs/commands.md";

    private static readonly RootCommand Root = CommandTree.Create();

    [Fact]
    public void The_table_of_options_is_that_of_the_code()
    {
        var reference = CommandReference.Of(Root);
        if (Environment.GetEnvironmentVariable("MINING_WRITE_DOCS") is { Length: > 0 })
        {
            var rest = ReferenceSection().Replace(Checkout.Read(Page), "");
            File.WriteAllText(Checkout.PathOf(Page), $"{rest.TrimEnd()}\n\n{reference}");
        }

        Assert.True(
            ReferenceSection().Match(Checkout.Read(Page)).Value.TrimEnd() == reference.TrimEnd(),
            $"An option has changed. 'make docs' writes it into {Page}.");
    }

    [Fact]
    public void The_overview_has_every_command_and_no_option_that_it_lacks()
    {
        var synopses = Markdown.Rows(Checkout.Read(Page), "command").SelectMany(row => Markdown.Spans(row[0])).ToList();

        Assert.Equal(Root.Subcommands.Select(command => command.Name).Order(), synopses.Select(FirstWord).Distinct().Order());
        NoneOf(synopses.SelectMany(synopsis => Unknown(synopsis).Select(name => $"{synopsis}: {name}")));
    }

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

    [GeneratedRegex($@"^{CommandReference.Heading}\n.*?(?=^## |\z)", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ReferenceSection();

    [GeneratedRegex("""(?<![\w.-])mining ([a-z](?:'[^']*'|"[^"]*"|\\\||(?! \d>)[^|&;<>)"])*)""")]
    private static partial Regex Call();

    [GeneratedRegex(@"(^|\s)#.*")]
    private static partial Regex Comment();

    [GeneratedRegex("""'[^']*'|"[^"]*"|\S+""")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z-]*")]
    private static partial Regex OptionName();
}
