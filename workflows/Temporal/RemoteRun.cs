using Mining.Pipeline.Workspaces;
using Mining.Workflows.Runners;

namespace Mining.Workflows.Temporal;

/// <summary>
/// Finds out whether a run on Temporal is using a workspace. Between its activities, and while they run on other machines, no
/// process holds the workspace's lock.
/// </summary>
public static class RemoteRun
{
    private const string ServerFile = "temporal.server";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    /// <summary>Call it with the workspace locked, which keeps a new run from beginning.</summary>
    /// <exception cref="IOException">One is under way, or may be and its server does not answer.</exception>
    public static async Task RequireNoneAsync(Workspace workspace, CancellationToken cancellation)
    {
        // Release dba0dcb did not record which runner began a night.
        var isOnTemporal = workspace.Catalogue.Nights.MayRunOnTemporal();
        if (!isOnTemporal && workspace.Catalogue.Nights.Latest(1) is not [{ Ended: null }])
        {
            return;
        }

        var path = Path.Combine(workspace.Folder, ServerFile);
        // A copy of a workspace has no server yet, and its original's runs are not its own.
        if (File.Exists(path) && File.ReadAllText(path).Trim() is { Length: > 0 } address
            && await IsRunningAsync(workspace, address, cancellation) is var isRunning && (isRunning ?? isOnTemporal))
        {
            throw new IOException($"{workspace.Folder} is busy: a run on Temporal " + (isRunning is null
                ? $"has not ended, and {address} does not answer. If that server is gone for good, remove {path}."
                : $"is under way. Wait for it, or stop it with 'mining run --temporal {address} --cancel'."));
        }
    }

    /// <summary>Notes the server whose runs the workspace's workers serve.</summary>
    internal static void NoteServer(Workspace workspace, TemporalServer server)
    {
        var path = Path.Combine(workspace.Folder, ServerFile);
        if (!File.Exists(path) || File.ReadAllText(path).Trim() != server.Address)
        {
            File.WriteAllText(path, $"{server.Address}\n");
        }
    }

    private static async Task<bool?> IsRunningAsync(Workspace workspace, string address, CancellationToken cancellation)
    {
        var id = (await TaskQueues.OfAsync(workspace, cancellation)).Name;
        try
        {
            return await new TemporalServer(address, workspace.Settings.Temporal)
                .UseAsync(client => TemporalRun.IsRunningAsync(client.GetWorkflowHandle(id)), cancellation)
                .WaitAsync(Patience, cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return null;
        }
    }
}
