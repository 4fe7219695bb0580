using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Commands;

public sealed class DoctorCommandTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task A_machine_that_runs_the_tests_has_no_fault()
    {
        mining.Folder.Write("tapes/a.txt", "");
        await mining.SucceedAsync("init", "--language", "en", "--source", "tapes");

        var checks = Checks(await mining.SucceedAsync("doctor", "--json"));

        Assert.All(
            ["ffmpeg", "espeak-ng", "icu", "device", "workspace", "store"], name => Assert.Equal("ok", checks[name].Health));
        Assert.StartsWith("ffmpeg version", checks["ffmpeg"].Detail);
    }

    [Fact]
    public async Task Every_fault_is_named_at_once_with_its_way_out()
    {
        // Bound and not listening, so the port is ours and refuses.
        using var port = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        port.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        mining.Variables["PATH"] = mining.Folder.Root;

        var outcome = await mining.RunAsync("doctor", "--json", "-w", "nowhere", "--temporal", $"{port.LocalEndPoint}");

        var checks = Checks(outcome.Output);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(
            ["ffmpeg", "espeak-ng", "workspace", "server"],
            checks.Where(check => check.Value.Health == "fault").Select(c => c.Key));
        Assert.Contains("Install it", checks["espeak-ng"].Detail);
    }

    private static Dictionary<string, (string Health, string Detail)> Checks(string json) =>
        JsonNode.Parse(json)!["checks"]!.AsArray()
            .ToDictionary(check => $"{check!["name"]}", check => ($"{check!["health"]}", $"{check["detail"]}"));
}
