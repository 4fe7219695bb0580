using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Mining.Corpus.Storage;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Workspaces;

/// <summary>
/// Keeps recordings as ffmpeg decoded them, so that no later round or export runs it again. The samples are rounded to 16 bits
/// whether they are kept or not, so no result depends on the room. Safe to share between threads and processes.
/// </summary>
public sealed class DecodedAudio(FileStore store, string folder, int gigabytes)
{
    private readonly DiskBudget budget = new(Path.Combine(folder, "decoded"), (long)(gigabytes * 1e9));
    private readonly ConcurrentDictionary<string, Lazy<int>> decoding = new();

    /// <summary>The file that is quickest to read a stored recording from.</summary>
    public string PathOf(string hash) => budget.Use(NameOf(hash)) is { } copy && store.Contains(hash) ? copy : store.PathOf(hash);

    /// <summary>A stored recording's samples.</summary>
    public IEnumerable<float[]> Read(string hash) => Read(hash, PathOf(hash));

    /// <summary>A file's samples. A copy is kept under its hash once they have all been read.</summary>
    public IEnumerable<float[]> Read(string hash, string path)
    {
        using var copy = File.Exists(path) && !Wav.IsPlain(path) ? budget.Begin(NameOf(hash)) : null;
        copy?.Append(Wav.Header(0));
        var samples = 0L;
        foreach (var block in AudioFile.Read(path))
        {
            var rounded = Wav.ToPcm(block);
            copy?.Append(MemoryMarshal.AsBytes(rounded.AsSpan()));
            samples += block.Length;
            yield return Wav.FromPcm(rounded);
        }

        copy?.Keep(Wav.Header(samples));
    }

    /// <summary>
    /// Some samples of a stored recording, which is first decoded whole if there is no copy. Seeking in a compressed file would
    /// miss the catalogue's samples, which count from its start.
    /// </summary>
    public float[] Read(string hash, long start, long end)
    {
        if (gigabytes > 0 && !Wav.IsPlain(PathOf(hash)))
        {
            try
            {
                _ = decoding.GetOrAdd(hash, _ => new(() => Read(hash).Count())).Value;
            }
            finally
            {
                decoding.TryRemove(hash, out _);
            }
        }

        return AudioFile.ReadSpans(PathOf(hash), [(start, end)]).Single();
    }

    public void Discard(string hash) => budget.Discard(NameOf(hash));

    /// <summary>Removes all copies, and gives their bytes.</summary>
    public long DiscardAll() => budget.DiscardAll();

    private static string NameOf(string hash) => $"{hash}.wav";
}
