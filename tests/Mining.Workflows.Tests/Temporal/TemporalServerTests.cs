using System.Net;
using System.Net.Sockets;
using Mining.Pipeline.Configuration;
using Mining.Workflows.Temporal;

namespace Mining.Workflows.Tests.Temporal;

public sealed class TemporalServerTests
{
    [Fact]
    public void The_settings_outrank_the_environment_and_a_key_turns_tls_on_unless_they_forbid_it()
    {
        var keyed = new TemporalServer("localhost:7233", new(ApiKey: "key")).Options(new() { Namespace = "usual" });
        var plain = new TemporalServer("localhost:7233", new("own", Tls: false)).Options(new() { ApiKey = "key", Tls = new() });

        Assert.Equal(("usual", "key", false), (keyed.Namespace, keyed.ApiKey, keyed.Tls!.Disabled));
        Assert.Equal(("own", "key", true), (plain.Namespace, plain.ApiKey, plain.Tls!.Disabled));
    }

    [Theory]
    [InlineData("localhost")]
    [InlineData("https://user:secret@localhost:7233")]
    public void An_address_that_is_not_host_and_port_is_refused_and_not_repeated(string address) =>
        Assert.DoesNotContain("secret", Assert.Throws<InputException>(() => new TemporalServer(address, new())).Message);

    [Fact]
    public async Task A_server_that_is_not_there_is_named_and_the_key_is_not()
    {
        using var deaf = new Socket(SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var address = $"127.0.0.1:{((IPEndPoint)deaf.LocalEndPoint!).Port}";
        var server = new TemporalServer(address, new TemporalSettings(Tls: false, ApiKey: "open-sesame"));

        var error = await Assert.ThrowsAsync<MachineException>(() => server.UseAsync(_ => Task.CompletedTask, default));

        Assert.StartsWith($"No Temporal server answers at {address}", error.Message);
        Assert.DoesNotContain("open-sesame", error.ToString());
    }
}
