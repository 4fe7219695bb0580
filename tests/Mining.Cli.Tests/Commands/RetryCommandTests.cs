namespace Mining.Cli.Tests.Commands;

public sealed class RetryCommandTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task A_failed_file_is_retried_by_its_path_and_status_tells_what_each_run_changed()
    {
        mining.Folder.Write("tapes/a.wav", Samples.Tone(200));
        await mining.SucceedAsync("init", ".", "--language", "en", "--source", "tapes");
        await File.AppendAllTextAsync(mining.Folder["mining.yaml"], "\nuntranscribed: {recordings: none}\n");
        await mining.SucceedAsync("crawl");
        mining.Folder.Write("tapes/a.txt", Samples.Text);

        Assert.Equal(2, (await mining.RunAsync("retry", "tapes/b.wav")).ExitCode);
        Assert.StartsWith("Cleared 1 of 1 failure.", await mining.SucceedAsync("retry", "tapes/a.wav"));
        Directory.Delete(mining.Folder["store"], recursive: true);
        Assert.Equal(1, (await mining.RunAsync("crawl")).ExitCode);

        var status = await mining.SucceedAsync("status");
        Assert.Matches(@"crawl took .*: \+1 failure\.", status);
        Assert.Matches(@"retry took .*: \+1 local file, \+1 recording \(\+1 s\), -1 failure\.", status);
        Assert.Matches("crawl STOPPED after .*: nothing new. The store .* has gone", status);
    }
}
