using Mining.Corpus.Storage;
using Mining.Speech.Models;
using Mining.Workflows.Configuration;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;
using Mining.Workflows.Watching;

namespace Mining.Workflows.Temporal;

/// <summary>The workplace of a machine that only decodes and trains.</summary>
public sealed class StoreWorkplace(FileStore store, Device device, string cacheFolder) : IWorkplace, IDisposable
{
    private readonly Miners miners = new(device, store);
    private readonly StepWatch watch = new(Path.Combine(cacheFolder, "logs"));

    private readonly DecodedAudio decoded =
        new(store, new DiskBudget(Path.Combine(cacheFolder, "decoded"), (long)(Settings.DefaultDecodedAudioGb * 1e9)));

    internal FileStore Store => store;

    Task<T> IWorkplace.WorkAsync<T>(IRunProgress progress, Func<StepContext, Task<T>> work, CancellationToken cancellation) =>
        work(new StepContext(store, decoded, miners, progress) { Watch = watch });

    public void Dispose()
    {
        miners.Dispose();
        watch.Dispose();
    }
}
