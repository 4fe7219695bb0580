using System.Runtime.InteropServices;
using Mining.Corpus.Storage;
using Mining.Speech.Audio;
using Mining.Training;
using Mining.Workflows.Configuration;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retraining;

/// <summary>The settings that a training follows, in a form that a machine with only the file store can use.</summary>
internal sealed record TrainingRecipe(string Language, int? Passes, IReadOnlyList<StoredDonor> Donors)
{
    /// <summary>The key of the <see cref="StoredProfile"/>.</summary>
    public string? Profile { get; init; }

    /// <summary>Whether the workspace names a trainer of its own.</summary>
    public bool IsOutside { get; init; }

    public static TrainingRecipe Of(StepContext context) => new(
        context.Settings.Language,
        context.Settings.Training.Passes,
        [.. context.Settings.Training.Donors.Select(donor => StoredDonor.Put(context, donor))])
    {
        Profile = StoredProfile.Put(context),
        IsOutside = context.Settings.Trainer is not null,
    };
}

/// <summary>A donor's speech: the hash of its manifest, and the key of its clips.</summary>
internal sealed record StoredDonor(string Manifest, string Clips)
{
    public static StoredDonor Put(StepContext context, Donor donor)
    {
        var manifest = FileStore.KeyOfFile(donor.Manifest);
        var key = $"{FileStore.KeyOfInputs(manifest, donor.Manifest, donor.Language)}.clips";
        if (!context.Store.Contains(key))
        {
            using var spool = new SampleSpool();
            var clips = ManifestClips.Load(donor.Manifest, donor.Language, context.Progress.Tell, spool);
            context.Store.Write(key, file => Write(file, clips));
        }

        return new StoredDonor(manifest, key);
    }

    public IEnumerable<Clip> Read(FileStore store, SampleSpool? spool = null)
    {
        using var reader = new BinaryReader(File.OpenRead(store.PathOf(Clips)));
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var samples = new short[reader.ReadInt32()];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(samples.AsSpan()));
            string[] phones = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())];
            yield return new Clip(samples, phones, reader.ReadString(), reader.ReadString(), spool);
        }
    }

    private static void Write(Stream file, IReadOnlyList<Clip> clips)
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
