using Temporalio.Testing;

namespace Mining.Workflows.Tests.Temporal;

/// <summary>The server at TEMPORAL_ADDRESS, or else one that the installed <c>temporal</c> program runs on loopback.</summary>
public sealed class TestServer : IAsyncLifetime
{
    private static readonly string? Named = Environment.GetEnvironmentVariable("TEMPORAL_ADDRESS") is { Length: > 0 } address
        ? address
        : null;

    private static readonly string? Program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "temporal.exe" : "temporal"))
        .FirstOrDefault(File.Exists);

    private WorkflowEnvironment? started;

    public static bool CanBeHad => (Named ?? Program) is not null;

    public string Address => Named ?? started!.Client.Connection.Options.TargetHost!;

    public async Task InitializeAsync()
    {
        if (Named is null && Program is not null)
        {
            started = await WorkflowEnvironment.StartLocalAsync(new() { DevServerOptions = new() { ExistingPath = Program } });
        }
    }

    public Task DisposeAsync() => started?.ShutdownAsync() ?? Task.CompletedTask;
}

/// <summary>A test that is reported as skipped where there is no server.</summary>
internal sealed class ServerFactAttribute : FactAttribute
{
    public ServerFactAttribute() =>
        Skip = TestServer.CanBeHad ? null : "Needs a Temporal server: set TEMPORAL_ADDRESS, or install the temporal program.";
}
