using System.Data.Common;
using Mining.Cli.Display;
using Mining.Speech.Audio;
using Mining.Workflows;
using Mining.Workflows.Running;

namespace Mining.Cli;

/// <summary>Runs a workflow in this process, with the workspace locked and progress shown.</summary>
internal static class EmbeddedRun
{
    public static async Task RunAsync(Workspace workspace, Func<IRunner, Task> workflow, CancellationToken cancellation)
    {
        Ffmpeg.Require();
        using var exclusive = workspace.Lock();
        using var trace = workspace.Watch.BeginTrace("night");
        try
        {
            await ProgressDisplay.ShowAsync(progress =>
                workflow(new EmbeddedRunner(new StepContext(workspace, progress) { Cancellation = cancellation })));
        }
        catch (Exception error)
        {
            NoteStop(workspace, error);
            throw;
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
