using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;
using Mining.Training;

namespace Mining.Pipeline.Train;

/// <summary>The settings that a training follows, in a form that a machine with only the file store can use.</summary>
internal sealed record TrainingRecipe(
    string Language, [property: JsonPropertyName("Passes")] int? Epochs, IReadOnlyList<StoredDonor> Donors)
{
    /// <summary>The key of the <see cref="StoredProfile"/>.</summary>
    public string? Profile { get; init; }

    /// <summary>Whether the workspace names a trainer of its own.</summary>
    [JsonPropertyName("IsOutside")]
    public bool IsExternal { get; init; }

    public static TrainingRecipe Of(Workspace workspace, IRunProgress progress) => new(
        workspace.Settings.Language,
        workspace.Settings.Training.Epochs,
        [.. workspace.Settings.Training.Donors.Select(donor => StoredDonor.Put(donor, workspace.Store, progress))])
    {
        Profile = StoredProfile.Put(workspace),
        IsExternal = workspace.Settings.Trainer is not null,
    };
}

/// <summary>A donor's speech: the hash of its manifest, and the key of its clips.</summary>
internal sealed record StoredDonor(string Manifest, string Clips)
{
    public static StoredDonor Put(Donor donor, FileStore store, IRunProgress progress)
    {
        var manifest = FileStore.KeyOfFile(donor.Manifest);
        var key = $"{FileStore.KeyOfInputs(manifest, donor.Manifest, donor.Language)}.clips";
        if (!store.Contains(key))
        {
            using var spool = new SampleSpool();
            var clips = ManifestClips.Load(donor.Manifest, donor.Language, progress.Tell, spool);
            store.Write(key, file => Write(file, clips));
        }

        return new StoredDonor(manifest, key);
    }

    public IEnumerable<TrainingClip> Read(FileStore store, SampleSpool? spool = null)
    {
        using var reader = new BinaryReader(File.OpenRead(store.PathOfReplaceable(Clips)));
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var samples = new short[reader.ReadInt32()];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(samples.AsSpan()));
            string[] phones = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())];
            yield return new TrainingClip(samples, phones, reader.ReadString(), reader.ReadString(), spool);
        }
    }

    private static void Write(Stream file, IReadOnlyList<TrainingClip> clips)
    {
        using var writer = new BinaryWriter(file, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(clips.Count);
        foreach (var clip in clips)
        {
            writer.Write(clip.Length);
            writer.Write(MemoryMarshal.AsBytes(clip.Samples().AsSpan()));
            writer.Write(clip.Phones.Length);
            Array.ForEach(clip.Phones, writer.Write);
            writer.Write(clip.Language);
            writer.Write(clip.Speaker);
        }
    }
}
