using System.Collections.Concurrent;
using Mining.Speech.Audio;

namespace Mining.Training.Augmentation;

/// <summary>Copies of some clips as real codecs leave them at low bit rates.</summary>
internal static class Codecs
{
    private const int EveryNth = 4;
    private const int ClipsPerCall = 100;

    // A codec delays the sound by up to some tens of milliseconds. This gap keeps it within its own clip.
    private const int Gap = AudioFile.Rate / 16;

    // Encoders that every build of ffmpeg has: a sub-band codec, a transform codec, and two of the telephone.
    private static readonly string[] Encoders =
        ["-c:a mp2 -b:a 24k", "-c:a ac3 -ar 32000 -b:a 32k", "-c:a mp2 -b:a 32k", "-c:a g722", "-c:a pcm_mulaw -ar 8000"];

    /// <summary>The coded samples, by the clip's index.</summary>
    public static Dictionary<int, TrainingClip> Copies(IReadOnlyList<TrainingClip> clips, SampleSpool spool)
    {
        var batches = Enumerable.Range(0, clips.Count).Where(index => index % EveryNth == 0)
            .GroupBy(index => Encoders[index / EveryNth % Encoders.Length])
            .SelectMany(group => group.Chunk(ClipsPerCall).Select(indexes => (Encoder: group.Key, Indexes: indexes)));
        var copies = new ConcurrentDictionary<int, TrainingClip>();
        Parallel.ForEach(batches, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, batch =>
        {
            var joined = new List<short>();
            foreach (var index in batch.Indexes)
            {
                joined.AddRange([.. clips[index].Samples(), .. new short[Gap]]);
            }

            var coded = Ffmpeg.ThroughCodec(Wav.FromPcm([.. joined, .. new short[4 * Gap]]), batch.Encoder);
            var at = 0;
            foreach (var index in batch.Indexes)
            {
                copies[index] = new TrainingClip(Wav.ToPcm(coded.AsSpan(at, clips[index].Length + Gap)), [], "", spool: spool);
                at += copies[index].Length;
            }
        });
        return new(copies);
    }
}
