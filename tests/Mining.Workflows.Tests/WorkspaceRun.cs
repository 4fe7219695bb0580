using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mining.Corpus.Cataloguing;
using Mining.Workflows.Running;

namespace Mining.Workflows.Tests;

/// <summary>
/// An embedded runner on a new workspace. Its waits take no time, and inputs and outputs pass through JSON as they would
/// between machines.
/// </summary>
internal sealed class WorkspaceRun : TimeProvider, IRunner, IRunProgress, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly EmbeddedRunner runner;

    public WorkspaceRun(params string[] sources)
        : this(root => Workspace.Create(root, "en", sources))
    {
    }

    private WorkspaceRun(Action<string> writeSettings)
    {
        writeSettings(folder.Root);
        Workspace = Workspace.Open(folder.Root);
        runner = new EmbeddedRunner(new StepContext(Workspace, this) { Time = this, Cancellation = Stop.Token });
    }

    public Workspace Workspace { get; }

    public Catalogue Catalogue => Workspace.Catalogue;

    public CancellationTokenSource Stop { get; } = new();

    public ConcurrentQueue<TimeSpan> Waits { get; } = new();

    public ConcurrentQueue<string> Messages { get; } = new();

    /// <summary>A workspace with one source in its long form, given as the keys of a YAML map.</summary>
    public static WorkspaceRun OfSource(string keys) => OfSettings($"sources: [{{{keys}}}]");

    public static WorkspaceRun OfLanguage(string language, string source) =>
        new(root => Workspace.Create(root, language, [source]));

    /// <summary>An English workspace with these lines in its settings.</summary>
    public static WorkspaceRun OfSettings(string lines) =>
        new(root => File.WriteAllText(Path.Combine(root, Workspace.SettingsName), $"language: en\n{lines}"));

    public async Task<TOutput> RunAsync<TInput, TOutput>(Step<TInput, TOutput> step, TInput input) =>
        ThroughJson(await runner.RunAsync(step, ThroughJson(input)));

    public async Task<IReadOnlyList<TOutput>> ForEachAsync<TItem, TOutput>(
        Step<TItem, TOutput> step, IReadOnlyList<TItem> items, string title)
        where TItem : IItem => ThroughJson(await runner.ForEachAsync(step, ThroughJson(items), title));

    public List<JsonNode> Logged() =>
    [
        .. Directory.GetFiles(folder["logs"]).Order().SelectMany(File.ReadLines).Select(line => JsonNode.Parse(line)!),
    ];

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        Waits.Enqueue(dueTime);
        return base.CreateTimer(callback, state, TimeSpan.Zero, period);
    }

    public void Report(string title, long done, long total)
    {
    }

    public void Tell(string message) => Messages.Enqueue(message);

    public void Dispose()
    {
        Stop.Dispose();
        Workspace.Dispose();
        folder.Dispose();
    }

    private static T ThroughJson<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
}
