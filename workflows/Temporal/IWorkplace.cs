using Mining.Workflows.Running;

namespace Mining.Workflows.Temporal;

/// <summary>What a worker has to work with: a workspace, or the file store alone.</summary>
internal interface IWorkplace
{
    Task<T> WorkAsync<T>(IRunProgress progress, Func<StepContext, Task<T>> work, CancellationToken cancellation);
}
