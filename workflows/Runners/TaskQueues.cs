using System.Text;
using System.Text.Json.Serialization;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Workspaces;

namespace Mining.Workflows.Runners;

/// <summary>A workspace's name on the server. It is the id of its run and of its schedule, and begins each task queue.</summary>
internal sealed record TaskQueues(string Name)
{
    private const string TokenFile = "temporal.id";
    private const string StoreKey = "temporal.name";

    /// <summary>Of every activity on these queues. Null is the default.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TimeSpan? HeartbeatTimeout { get; init; }

    public static string Label(QueueKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>A random token tells apart the workspaces of two machines, and the path a workspace from its copy.</summary>
    public static async Task<TaskQueues> OfAsync(Workspace workspace, CancellationToken cancellation)
    {
        var path = Path.Combine(workspace.Folder, TokenFile);
        using var turn = await Polling.UntilAsync(() => FileLock.TryTake($"{path}.lock"), () => { }, cancellation);
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            File.WriteAllText(path, $"{Guid.NewGuid():N}\n");
        }

        var key = FileStore.KeyOfInputs(File.ReadAllText(path).Trim(), WithoutLinks(workspace.Folder));
        return new TaskQueues($"mining-{key[..12]}") { HeartbeatTimeout = workspace.Settings.Temporal.HeartbeatTimeout };
    }

    /// <summary>The queues of the workspace that last used a store, or null if none has.</summary>
    public static TaskQueues? Read(FileStore store) =>
        store.Contains(StoreKey) ? new TaskQueues(File.ReadAllText(store.PathOfLatest(StoreKey))) : null;

    /// <summary>Lets a worker that has only the store find the queues.</summary>
    public void Publish(FileStore store) => store.Write(StoreKey, file => file.Write(Encoding.UTF8.GetBytes(Name)));

    public string For(QueueKind kind) => $"{Name}-{Label(kind)}";

    private static string WithoutLinks(string path) => new DirectoryInfo(Path.TrimEndingDirectorySeparator(path)) switch
    {
        { Parent: { } parent, LinkTarget: { } target } => WithoutLinks(Path.GetFullPath(target, WithoutLinks(parent.FullName))),
        { Parent: { } parent, Name: var name } => Path.Combine(WithoutLinks(parent.FullName), name),
        _ => path,
    };
}
