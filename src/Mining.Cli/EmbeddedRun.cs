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
        AudioFile.RequireFfmpeg();
        using var exclusive = workspace.Lock();
        await ProgressDisplay.ShowAsync(progress =>
            workflow(new EmbeddedRunner(new StepContext(workspace, progress) { Cancellation = cancellation })));
    }
}
