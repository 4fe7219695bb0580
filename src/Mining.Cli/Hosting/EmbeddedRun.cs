using System.Data.Common;
using Mining.Cli.Display;
using Mining.Corpus.Storage;
using Mining.Pipeline;
using Mining.Pipeline.Workspaces;
using Mining.Workflows.Runners;

namespace Mining.Cli.Hosting;

/// <summary>Runs the pipeline in this process, with the workspace locked and progress shown.</summary>
internal static class EmbeddedRun
{
    public static Task RunAsync<TState>(
        Workspace workspace, SteppedWorkflow<TState> workflow, TState state, CancellationToken cancellation)
        where TState : class =>
            RunAsync(workspace, scope => new EmbeddedRunner(scope).RunWorkflowAsync(workflow, state), cancellation);

    public static async Task RunAsync(Workspace workspace, Func<IServiceProvider, Task> work, CancellationToken cancellation)
    {
        using var exclusive = workspace.Lock();
        using var services = PipelineServices.For(workspace);
        using var trace = services.BeginTrace("night");
        try
        {
            DiscardDrafts(workspace);
            await ProgressDisplay.ShowAsync(async progress =>
            {
                using var scope = services.BeginScope(progress, cancellation);
                await work(scope.ServiceProvider);
            });
        }
        catch (Exception error)
        {
            NoteStop(workspace, error);
            throw;
        }
    }

    /// <summary>Clears what a killed run left.</summary>
    private static void DiscardDrafts(Workspace workspace)
    {
        try
        {
            workspace.Store.DiscardDrafts();
        }
        catch (StoreException)
        {
            // The run's first step meets the same fault, and records it.
        }
    }

    private static void NoteStop(Workspace workspace, Exception error)
    {
        try
        {
            workspace.Catalogue.Nights.End(DateTimeOffset.UtcNow, Invocation.Explain(error));
        }
        catch (DbException)
        {
            // The catalogue may be what failed, and the first error is the one to show.
        }
    }
}
