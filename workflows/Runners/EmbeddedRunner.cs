using Microsoft.Extensions.DependencyInjection;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Execution;

namespace Mining.Workflows.Runners;

/// <summary>Runs workflows in this process. It keeps no history: the catalogue knows what is done.</summary>
/// <param name="scope">From <see cref="PipelineServices.BeginScope"/>.</param>
internal sealed class EmbeddedRunner(IServiceProvider scope) : IRunner
{
    private readonly LocalExecutor executor = scope.GetRequiredService<LocalExecutor>();

    public async Task<TOutput> ExecuteAsync<TOutput>(ActivityMethod activity, object?[] arguments)
    {
        Task<object?> Invoke() => activity.InvokeAsync(scope.GetRequiredService(activity.Class), arguments);
        return (TOutput)(await (activity.IsBatch ? Invoke() : executor.RunAsync(activity.Name, Invoke)))!;
    }

    public async Task<IReadOnlyList<TOutput>> ExecuteForEachAsync<TOutput>(
        ActivityMethod activity, IReadOnlyList<IWorkItem> items, string title) =>
        [.. (await executor.ForEachAsync(activity, scope.GetRequiredService(activity.Class), items, title)).Cast<TOutput>()];

    public async Task RunWorkflowAsync<TState>(SteppedWorkflow<TState> workflow, TState state)
        where TState : class
    {
        while (await workflow.StepAsync(this, state) is { } next)
        {
            state = next;
        }
    }

    public bool Patched(string patchId) => true;
}
