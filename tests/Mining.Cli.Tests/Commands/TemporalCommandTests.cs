using Mining.Pipeline.Workspaces;

namespace Mining.Cli.Tests.Commands;

public sealed class TemporalCommandTests : IDisposable
{
    private const string Folder = "radio's 100%";

    private readonly MiningProgram mining = new() { Variables = { ["TEMPORAL_ADDRESS"] = "" } };

    public TemporalCommandTests() => Workspace.Create(mining.Folder[Folder], "en", ["http://radio.test/"]);

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task Without_a_server_a_schedule_is_a_cron_line_or_a_timer()
    {
        string[] call = ["schedule", "create", "15 3 * * *", "--time-zone", "Europe/Prague", "--rounds", "1", "-w", Folder];

        var (cron, timer) = (await mining.SucceedAsync(call), await mining.SucceedAsync([.. call, "--systemd"]));

        Assert.Contains("CRON_TZ=Europe/Prague\n15 3 * * * ", cron);
        Assert.Contains(@"/radio'\''s 100\%' --rounds 1", cron);
        Assert.Contains("OnCalendar=*-*-* 03:15:00 Europe/Prague", timer);
        Assert.Contains("/radio's 100%%\" --rounds 1", timer);
    }

    [Theory]
    [InlineData("needs a Temporal server", "worker")]
    [InlineData("not a task queue", "worker", "sing")]
    [InlineData("HOST:PORT", "run", "--temporal", "nowhere")]
    [InlineData("not a workflow's history", "replay", "absent.json")]
    public async Task A_wrong_call_says_what_to_do(string advice, params string[] call)
    {
        var outcome = await mining.RunAsync([.. call, "-w", Folder]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(advice, outcome.Error);
    }
}
