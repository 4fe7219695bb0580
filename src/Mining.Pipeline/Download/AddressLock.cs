using System.Collections.Concurrent;
using Mining.Corpus.Storage;

namespace Mining.Pipeline.Download;

/// <summary>
/// Lets one task at a time work on an address. Two sources may name the same audio, and one process fetches for both.
/// </summary>
internal sealed class AddressLock : IDisposable
{
    private static readonly ConcurrentDictionary<string, AddressLock> Held = [];

    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly string key;

    private AddressLock(string key) => this.key = key;

    public static async Task<AddressLock> TakeAsync(FileStore store, string address, CancellationToken cancellation)
    {
        using var waiting = Liveness.Allow(TimeSpan.MaxValue);
        var own = new AddressLock($"{store.Location} {address}");
        for (AddressLock holder; (holder = Held.GetOrAdd(own.key, own)) != own;)
        {
            await holder.released.Task.WaitAsync(cancellation);
        }

        return own;
    }

    public void Dispose()
    {
        Held.TryRemove(key, out _);
        released.TrySetResult();
    }
}
