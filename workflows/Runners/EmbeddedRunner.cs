using Microsoft.Extensions.DependencyInjection;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Execution;

namespace Mining.Workflows.Runners;

/// <summary>Runs workflows in this process. It keeps no history: the catalogue knows what is done.</summary>
/// <param name="scope">From <see cref="PipelineServices.BeginScope"/>.</param>
internal sealed class EmbeddedRunner(IServiceProvider scope) : IRunner
{
    private readonly LocalExecutor executor = scope.GetRequiredService<LocalExecutor>();
    private CancellationTokenSource stop = scope.GetRequiredService<RunScope>().Stop;

    public int ItemsAStep => int.MaxValue;

    public async Task<TOutput> ExecuteAsync<TOutput>(ActivityMethod activity, object?[] arguments) =>
        (TOutput)(await executor.RunAsync(activity, arguments, stop.Token))!;

    public async Task<IReadOnlyList<TOutput>> ExecuteForEachAsync<TOutput>(
        ActivityMethod activity, IReadOnlyList<IWorkItem> items, string title) =>
        [.. (await executor.ForEachAsync(activity, items, title, stop.Token)).Cast<TOutput>()];

    public async Task RunWorkflowAsync<TState>(SteppedWorkflow<TState> workflow, TState state)
        where TState : class
    {
        while (await workflow.StepAsync(this, state) is { } next)
        {
            state = next;
        }
    }

    public Task<Task> WhenAnyAsync(IEnumerable<Task> tasks) => Task.WhenAny(tasks);

    public void Cancel() => stop.Cancel();

    public async Task<bool> UntilAsync(DateTimeOffset deadline, Func<Task> work)
    {
        var (outer, left) = (stop, deadline - scope.GetRequiredService<TimeProvider>().GetUtcNow());
        using var timeUp = new CancellationTokenSource(left > TimeSpan.Zero ? left : TimeSpan.Zero);
        using var either = stop = CancellationTokenSource.CreateLinkedTokenSource(outer.Token, timeUp.Token);
        try
        {
            await work();
            return true;
        }
        catch (OperationCanceledException) when (timeUp.IsCancellationRequested && !outer.IsCancellationRequested)
        {
            return false;
        }
        finally
        {
            stop = outer;
        }
    }

    public bool Patched(string patchId) => true;
}
