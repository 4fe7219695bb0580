using System.CommandLine;
using Mining.Cli.Options;

namespace Mining.Cli.Tests.Manual;

/// <summary>The part of docs/commands.md that is written from the code.</summary>
internal static class CommandReference
{
    public const string Heading = "## Every argument and option";

    public static string Of(RootCommand root) => string.Join('\n', [
        Heading,
        "",
        "This table is written from the code, by `make docs`.",
        "",
        "| in | argument or option | default | meaning |",
        "| --- | --- | --- | --- |",
        .. Row("all", SharedOptions.Workspace),
        .. root.Subcommands.SelectMany(command => Rows(command.Name, command)),
        "",
    ]);

    private static IEnumerable<string> Rows(string name, Command command) =>
    [
        .. command.Arguments.SelectMany(argument => Row(
            $"`{name}`", argument, argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "…" : ""),
            argument.HasDefaultValue ? Shown(argument.GetDefaultValue()) : "")),
        .. command.Options.SelectMany(option => Row($"`{name}`", option)),
        .. command.Subcommands.SelectMany(below => Rows($"{name} {below.Name}", below)),
    ];

    private static string[] Row(string command, Option option) => Row(
        command, option, $"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".Trim(),
        option.Required ? "required" : option.HasDefaultValue ? Shown(option.GetDefaultValue()) : "");

    private static string[] Row(string command, Symbol symbol, string usage, string usual) =>
        symbol.Hidden ? [] : [$"| {command} | `{Cell(usage)}` | {usual} | {Cell(symbol.Description ?? "")} |"];

    private static string Shown(object? value) => value switch
    {
        null or false or Array { Length: 0 } => "",
        Enum or true => $"`{value.ToString()!.ToLowerInvariant()}`",
        _ => FormattableString.Invariant($"`{value}`"),
    };

    private static string Cell(string text) => text.ReplaceLineEndings(" ").Replace("|", "\\|");
}
