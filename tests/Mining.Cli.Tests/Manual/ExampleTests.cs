using System.CommandLine;
using Mining.Cli.Hosting;

namespace Mining.Cli.Tests.Manual;

public sealed class ExampleTests
{
    [Fact]
    public void Every_command_has_an_example_that_is_a_valid_call()
    {
        var root = CommandTree.Create();
        static IEnumerable<string> Names(Command command, string name) =>
            command.Subcommands.SelectMany(below => Names(below, $"{name} {below.Name}")).Prepend(name);

        Assert.All(Names(root, "mining"), name => Assert.Empty(root.Parse(Examples.Of(name)["mining ".Length..]).Errors));
    }

    [Fact]
    public async Task A_commands_help_ends_with_its_example_and_names_an_old_flag_as_an_alias()
    {
        using var mining = new MiningProgram();

        var help = await mining.SucceedAsync("train", "--help");

        Assert.EndsWith($"Example:\n  {Examples.Of("mining train")}\n", help.ReplaceLineEndings("\n"), StringComparison.Ordinal);
        Assert.Contains("--epochs, --passes", help, StringComparison.Ordinal);
    }
}
