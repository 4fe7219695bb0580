using System.CommandLine;
using Mining.Cli.Hosting;

namespace Mining.Cli.Tests.Manual;

/// <summary>docs/commands.md, which is written from the code.</summary>
internal static class CommandReference
{
    public static string Of(RootCommand root) => string.Join('\n', [
        "# Commands",
        "",
        "`make docs` writes this page from the code. Every command takes `-w, --workspace DIR`, by default the current folder.",
        .. root.Subcommands.SelectMany(command => Section($"mining {command.Name}", command)),
        "",
    ]);

    private static IEnumerable<string> Section(string name, Command command)
    {
        string[] rows =
        [
            .. command.Arguments.SelectMany(argument => Row(
                argument, argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "…" : ""),
                argument.HasDefaultValue ? Shown(argument.GetDefaultValue()) : "")),
            .. command.Options.SelectMany(option => Row(
                option, $"{string.Join(", ", option.Aliases.Prepend(option.Name))} {option.HelpName}".Trim(),
                option.Required ? "required" : option.HasDefaultValue ? Shown(option.GetDefaultValue()) : "")),
        ];
        return
        [
            "", $"## {name}", "", command.Description!, "", "```sh", Examples.Of(name), "```",
            .. rows.Length == 0 ? rows : ["", "| argument or option | default | meaning |", "| --- | --- | --- |", .. rows],
            .. command.Subcommands.SelectMany(below => Section($"{name} {below.Name}", below)),
        ];
    }

    private static string[] Row(Symbol symbol, string usage, string usual) =>
        symbol.Hidden ? [] : [$"| `{Cell(usage)}` | {usual} | {Cell(symbol.Description ?? "")} |"];

    private static string Shown(object? value) => value switch
    {
        null or false or Array { Length: 0 } => "",
        Enum or true => $"`{value.ToString()!.ToLowerInvariant()}`",
        _ => FormattableString.Invariant($"`{value}`"),
    };

    private static string Cell(string text) => text.ReplaceLineEndings(" ").Replace("|", "\\|");
}
