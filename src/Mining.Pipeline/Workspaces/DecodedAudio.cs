using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Mining.Corpus.Storage;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Workspaces;

/// <summary>
/// Reads stored recordings, each checked against its hash, and keeps them as ffmpeg decoded them, so that no later round or
/// export runs it again. The samples are rounded to 16 bits whether they are kept or not, so no result depends on the room. Safe
/// to share between threads and processes.
/// </summary>
public sealed class DecodedAudio(FileStore store, string folder, int gigabytes)
{
    // The review page asks for many clips of one recording.
    private static readonly TimeSpan CheckHolds = TimeSpan.FromMinutes(2);

    private readonly DiskBudget budget = new(Path.Combine(folder, "decoded"), (long)(gigabytes * 1e9));
    private readonly ConcurrentDictionary<string, Lazy<(string Path, DateTime Checked)>> forClips = new();

    /// <summary>The file that is quickest to read a stored recording from.</summary>
    /// <exception cref="DamagedFileException">There is no whole one.</exception>
    public string PathOf(string hash) => IntactCopy(hash) ?? store.PathOfIntact(hash);

    /// <summary>The same, or null for a recording that is missing or damaged.</summary>
    public string? TryPathOf(string hash)
    {
        try
        {
            return PathOf(hash);
        }
        catch (DamagedFileException)
        {
            return null;
        }
    }

    /// <summary>A stored recording's samples.</summary>
    public IEnumerable<float[]> Read(string hash) => Read(hash, PathOf(hash));

    /// <summary>A file's samples. A copy is kept under its hash once they have all been read.</summary>
    public IEnumerable<float[]> Read(string hash, string path)
    {
        using var copy = File.Exists(path) && !Wav.IsPlain(path) ? budget.Begin(NameOf(hash)) : null;
        using var checksum = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        copy?.Append(Wav.Header(0));
        var samples = 0L;
        foreach (var block in AudioFile.Read(path))
        {
            var rounded = Wav.ToPcm(block);
            if (copy is not null)
            {
                copy.Append(MemoryMarshal.AsBytes(rounded.AsSpan()));
                checksum.AppendData(MemoryMarshal.AsBytes(rounded.AsSpan()));
            }

            samples += block.Length;
            yield return Wav.FromPcm(rounded);
        }

        if (copy?.Keep(Wav.Header(samples)) == true)
        {
            using var beside = budget.Begin(ChecksumOf(hash));
            beside.Append(checksum.GetCurrentHash());
            beside.Keep([]);
        }
    }

    /// <summary>
    /// Some samples of a stored recording, which is first decoded whole if there is no copy. Seeking in a compressed file would
    /// miss the catalogue's samples, which count from its start.
    /// </summary>
    public float[] Read(string hash, long start, long end)
    {
        (string, DateTime) Decode()
        {
            if (PathOf(hash) is var path && gigabytes > 0 && !Wav.IsPlain(path))
            {
                _ = Read(hash, path).Count();
                path = IntactCopy(hash) ?? path;
            }

            return (path, DateTime.UtcNow);
        }

        if (forClips.TryGetValue(hash, out var last) && last.IsValueCreated
            && (DateTime.UtcNow - last.Value.Checked > CheckHolds || !File.Exists(last.Value.Path)))
        {
            forClips.TryRemove(hash, out _);
        }

        try
        {
            return AudioFile.ReadSpans(forClips.GetOrAdd(hash, _ => new(Decode)).Value.Path, [(start, end)]).Single();
        }
        catch
        {
            forClips.TryRemove(hash, out _);
            throw;
        }
    }

    public void Discard(string hash)
    {
        budget.Discard(NameOf(hash));
        budget.Discard(ChecksumOf(hash));
    }

    /// <summary>All files of the copies, whole or not, by the hash of their recording.</summary>
    public ILookup<string, FileInfo> Files() => budget.Files().ToLookup(file => file.Name.Split('.')[0]);

    private static string NameOf(string hash) => $"{hash}.wav";

    private static string ChecksumOf(string hash) => $"{hash}.sha256";

    /// <summary>A copy with no checksum beside it, as an earlier release made them, is not used.</summary>
    private string? IntactCopy(string hash)
    {
        if (budget.Use(NameOf(hash)) is not { } copy || budget.Use(ChecksumOf(hash)) is not { } checksum || !Wav.IsPlain(copy))
        {
            return null;
        }

        using var reading = Liveness.Allow(TimeSpan.FromMinutes(10));
        using var file = File.OpenRead(copy);
        file.Position = Wav.Header(0).Length;
        return SHA256.HashData(file).SequenceEqual(File.ReadAllBytes(checksum)) ? copy : null;
    }
}
