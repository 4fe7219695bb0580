using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Workflows.Running;

namespace Mining.Workflows.Temporal;

/// <summary>
/// A workspace as its workers use it: together, never during an embedded run, and with the settings of today although a
/// worker lives for months.
/// </summary>
internal sealed class SharedWorkspace(string folder) : IWorkplace, IDisposable
{
    private readonly Lock gate = new();
    private (Workspace Workspace, string Settings)? open;
    private int working;

    /// <summary>Keeps embedded runs out, or returns null while one is under way.</summary>
    public static IDisposable? TryShare(string folder) => FileLock.TryShare(Path.Combine(folder, "run.lock"));

    /// <summary>Addresses stand in histories, where everyone who may use the server can read them.</summary>
    public static void RefusePasswords(Workspace workspace)
    {
        var addresses = workspace.Settings.Sources.Where(source => !source.IsFolder).Select(source => new Uri(source.Address));
        if (addresses.FirstOrDefault(address => address.UserInfo.Length > 0) is { } secret)
        {
            throw new InputException(
                $"The source at {secret.Host} has a user name or password in its address, which would reach Temporal's " +
                $"histories. Remove it from {Workspace.SettingsName}.");
        }
    }

    public async Task<T> WorkAsync<T>(IRunProgress progress, Func<StepContext, Task<T>> work, CancellationToken cancellation)
    {
        using var share = await Waiting.ForAsync(
            () => TryShare(folder),
            () => progress.Tell("Waiting for a run without Temporal to leave the workspace."),
            cancellation);
        var workspace = Enter();
        try
        {
            RefusePasswords(workspace);
            return await work(new StepContext(workspace, progress));
        }
        finally
        {
            Interlocked.Decrement(ref working);
        }
    }

    public void Dispose()
    {
        open?.Workspace.Dispose();
        open = null;
    }

    private Workspace Enter()
    {
        lock (gate)
        {
            var settings = File.ReadAllText(Path.Combine(folder, Workspace.SettingsName));
            if (Volatile.Read(ref working) == 0 && open?.Settings != settings)
            {
                Dispose();
                open = (Workspace.Open(folder), settings);
            }

            Interlocked.Increment(ref working);
            return open!.Value.Workspace;
        }
    }
}
