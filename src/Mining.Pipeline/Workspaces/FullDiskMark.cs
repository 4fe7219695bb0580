namespace Mining.Pipeline.Workspaces;

/// <summary>
/// Tells <c>mining status</c> that a run met a full disk, which left it no room to record that. An empty file needs none.
/// </summary>
public static class FullDiskMark
{
    private const string Name = "disk-was-full";

    public static void Leave(string workspace)
    {
        try
        {
            File.Create(Path.Combine(workspace, Name)).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The run's own message still says it.
        }
    }

    /// <summary>When that was, or null if a run has begun since.</summary>
    public static DateTimeOffset? Of(Workspace workspace) =>
        new FileInfo(Path.Combine(workspace.Folder, Name)) is { Exists: true } mark ? mark.LastWriteTime : null;

    internal static void Clear(Workspace workspace) => File.Delete(Path.Combine(workspace.Folder, Name));
}
