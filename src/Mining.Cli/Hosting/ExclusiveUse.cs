using Mining.Corpus.Storage;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Workspaces;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Hosting;

/// <summary>Holds a workspace for a command that deletes or replaces what a run or a backup may be using.</summary>
internal static class ExclusiveUse
{
    public static async Task<T> OfAsync<T>(Workspace workspace, Func<T> work, CancellationToken cancellation)
    {
        using var noRun = workspace.Lock();
        using var noBackup = FileLock.TryTake(Path.Combine(workspace.Folder, Backup.LockName))
            ?? throw new IOException($"{workspace.Folder} is busy: a backup is reading it. Wait for that to end.");
        await RemoteRun.RequireNoneAsync(workspace, cancellation);
        return work();
    }
}
