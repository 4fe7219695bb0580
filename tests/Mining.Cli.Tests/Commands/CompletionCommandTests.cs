namespace Mining.Cli.Tests.Commands;

public sealed class CompletionCommandTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Theory]
    [InlineData("mining ex", "export")]
    [InlineData("./bin/mining export --fo", "--format")]
    [InlineData("mining export --format c", "csv ctm")]
    [InlineData("mining export --split --tag tel", "telephone")]
    [InlineData("mining export --out ", "")]
    [InlineData("mining align ", "")]
    public async Task A_line_is_completed_by_what_may_come_next_and_paths_are_left_to_the_shell(string line, string expected) =>
        Assert.Equal(expected, (await mining.SucceedAsync("completion", "--line", line)).ReplaceLineEndings(" ").Trim());

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    [InlineData("powershell")]
    public async Task Each_shell_has_a_script_that_asks_the_program(string shell) =>
        Assert.Contains("completion --line", await mining.SucceedAsync("completion", shell));
}
