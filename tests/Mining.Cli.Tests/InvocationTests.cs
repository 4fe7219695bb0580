namespace Mining.Cli.Tests;

public sealed class InvocationTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Theory]
    [InlineData("dig", "'dig'")]
    [InlineData("status --jsno", "mining status --help")]
    [InlineData("status", "mining init")]
    [InlineData("init w --language en", "--source")]
    [InlineData("init w --language klingonese --source http://radio.test/", "klingonese")]
    [InlineData("init w --language en --source radio.test", "https://")]
    [InlineData("init w --language en --source . --model ./seed.onnx", "seed.onnx")]
    [InlineData("export --format tape --out o", "nemo")]
    [InlineData("export --format model --out o --split", "--split")]
    [InlineData("export --format nemo --out o --round 1", "--round")]
    public async Task A_wrong_call_gets_one_line_and_exit_code_2_and_writes_nothing(string call, string hint)
    {
        var outcome = await mining.RunAsync(call.Split(' '));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(hint, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFileSystemEntries(mining.Folder.Root));
    }
}
