using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Workspaces;
using Mining.Workflows;
using Mining.Workflows.Runners;

namespace Mining.Pipeline.Tests;

/// <summary>
/// An embedded runner on a new workspace. Its waits take no time, and inputs and outputs pass through JSON as they would
/// between machines.
/// </summary>
internal sealed class WorkspaceRun : TimeProvider, IRunner, IRunProgress, IDisposable
{
    private readonly TemporaryFolder folder = new();
    private PipelineServices services;
    private IServiceScope scope;
    private EmbeddedRunner runner;

    public WorkspaceRun(params string[] sources)
        : this(root => Workspace.Create(root, "en", sources))
    {
    }

    private WorkspaceRun(Action<string> writeSettings)
    {
        writeSettings(folder.Root);
        Workspace = Workspace.Open(folder.Root);
        services = PipelineServices.For(Workspace, time: this);
        scope = services.BeginScope(this, Stop.Token);
        runner = new EmbeddedRunner(Scope);
    }

    public Workspace Workspace { get; private set; }

    public int ItemsAStep => runner.ItemsAStep;

    public IServiceProvider Scope => scope.ServiceProvider;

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

    /// <summary>Edits the settings, and opens the workspace anew.</summary>
    public void Reopen(string old, string replacement)
    {
        File.WriteAllText(
            folder[Workspace.SettingsName], File.ReadAllText(folder[Workspace.SettingsName]).Replace(old, replacement));
        scope.Dispose();
        services.Dispose();
        Workspace.Dispose();
        Workspace = Workspace.Open(folder.Root);
        services = PipelineServices.For(Workspace, time: this);
        scope = services.BeginScope(this, Stop.Token);
        runner = new EmbeddedRunner(Scope);
    }

    /// <summary>The main job.</summary>
    public Task MineAsync(int? lastRound, DateTimeOffset? deadline = null)
    {
        // A run that has failed has stopped its scope.
        scope.Dispose();
        scope = services.BeginScope(this, Stop.Token);
        runner = new EmbeddedRunner(Scope);
        return RunWorkflowAsync(new RunWorkflow(), new RunState(lastRound, deadline));
    }

    public async Task<TOutput> ExecuteAsync<TOutput>(ActivityMethod activity, object?[] arguments) =>
        ThroughJson(await runner.ExecuteAsync<TOutput>(activity, [.. arguments.Zip(activity.ParameterTypes, ThroughJson)]));

    public async Task<IReadOnlyList<TOutput>> ExecuteForEachAsync<TOutput>(
        ActivityMethod activity, IReadOnlyList<IWorkItem> items, string title) => ThroughJson(
        await runner.ExecuteForEachAsync<TOutput>(activity, [.. items.Select(item => ThroughJson(item, item.GetType()))], title));

    public async Task RunWorkflowAsync<TState>(SteppedWorkflow<TState> workflow, TState state)
        where TState : class
    {
        while (await workflow.StepAsync(this, ThroughJson(state)) is { } next)
        {
            state = next;
        }
    }

    public Task<Task> WhenAnyAsync(IEnumerable<Task> tasks) => runner.WhenAnyAsync(tasks);

    public void Cancel() => runner.Cancel();

    public Task<bool> UntilAsync(DateTimeOffset deadline, Func<Task> work) => runner.UntilAsync(deadline, work);

    public bool Patched(string patchId) => runner.Patched(patchId);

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
        scope.Dispose();
        services.Dispose();
        Stop.Dispose();
        Workspace.Dispose();
        folder.Dispose();
    }

    private static T ThroughJson<T>(T value, Type? type = null) =>
        (T)JsonSerializer.Deserialize(JsonSerializer.Serialize<object?>(value), type ?? typeof(T))!;
}
