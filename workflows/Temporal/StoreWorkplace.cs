using Mining.Corpus.Storage;
using Mining.Speech.Models;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;
using Mining.Workflows.Watching;

namespace Mining.Workflows.Temporal;

/// <summary>The workplace of a machine that only decodes and trains.</summary>
public sealed class StoreWorkplace(FileStore store, Device device, string logFolder) : IWorkplace, IDisposable
{
    private readonly Miners miners = new(device, store);
    private readonly StepWatch watch = new(logFolder);

    internal FileStore Store => store;

    Task<T> IWorkplace.WorkAsync<T>(IRunProgress progress, Func<StepContext, Task<T>> work, CancellationToken cancellation) =>
        work(new StepContext(store, miners, progress) { Watch = watch });

    public void Dispose()
    {
        miners.Dispose();
        watch.Dispose();
    }
}
