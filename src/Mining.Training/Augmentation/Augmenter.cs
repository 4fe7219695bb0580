using System.Runtime.InteropServices;
using Mining.Speech;
using Mining.Speech.Audio;
using static Mining.Training.Augmentation.BackgroundSounds;

namespace Mining.Training.Augmentation;

/// <summary>
/// Data augmentation: lays clips into training sequences, each time with other speed, noise, music, reverberation and codec. Safe
/// to share between threads.
/// </summary>
internal sealed class Augmenter(IReadOnlyList<TrainingClip> clips, SampleSpool spool)
{
    [ThreadStatic]
    private static List<float>? reusedTrack;

    private readonly Dictionary<int, TrainingClip> coded = Codecs.Copies(clips, spool);

    public TrainingSequence Record(IEnumerable<int> chosen, Random random)
    {
        var (track, parts) = (reusedTrack ??= [], new List<SequencePart>());
        track.Clear();

        void Lay(TrainingClip? clip, Span<float> sound, double decibels)
        {
            var start = track.Count / Features.FrameSamples;
            TensorPrimitives.Multiply(sound, GainTo(sound, decibels), sound);
            track.AddRange(Gap(random));
            track.AddRange(sound);
            track.AddRange(new float[Features.FrameSamples - (track.Count % Features.FrameSamples)]);
            parts.Add(new SequencePart(clip, start, track.Count / Features.FrameSamples));
        }

        foreach (var index in chosen)
        {
            using var plain = PooledSamples.Of(coded.TryGetValue(index, out var copy) && random.OneIn(2) ? copy : clips[index]);
            var speed = random.Between(0.86, 1.16);
            using var changed = new PooledSamples(Effects.LengthAtSpeed(plain.Span.Length, speed));
            Effects.AtSpeed(plain.Span, speed, changed.Span);
            Lay(clips[index], changed.Span, random.Between(-4, 4));
        }

        if (random.OneIn(6))
        {
            var jingle =
                Excerpt(random.OneIn(4) ? Noises : Tunes, random.Next(AudioFile.Rate, 3 * AudioFile.Rate), random);
            Lay(null, jingle, random.OneIn(4) ? -80 : random.Between(-10, 2));
        }

        Broadcast(CollectionsMarshal.AsSpan(track), random);
        var features = Features.Of(Filterbank.OfSamples(CollectionsMarshal.AsSpan(track), warp: random.Between(0.88, 1.14)));
        Mask(features, random);
        return new TrainingSequence(features, parts);
    }

    private static float[] Gap(Random random) => new float[random.OneIn(2) ? 0 : random.Next(AudioFile.Rate * 3 / 10)];

    private void Broadcast(Span<float> track, Random random)
    {
        if (random.OneIn(8))
        {
            // Another voice in the room, or a translator's original.
            using var other = PooledSamples.Of(clips[random.Next(clips.Count)]);
            Mix(track, other.Span, random.Between(-24, -12), random);
        }

        if (random.OneIn(5))
        {
            Effects.Reverberate(track, random);
        }

        if (random.OneIn(4.5))
        {
            Mix(track, Tunes, random.Between(-22, -6), random);
        }

        if (!random.OneIn(4))
        {
            Mix(track, Noises, random.OneIn(3) ? random.Between(-28, -10) : random.Between(-60, -30), random);
        }

        if (random.OneIn(6))
        {
            Effects.Telephone(track, random);
        }
        else if (random.OneIn(6))
        {
            Effects.Filter(track, random.Between(3500, 7000), highPass: false, sections: 4);
        }

        if (random.OneIn(12))
        {
            var ceiling = SpeechLevel * (float)random.Between(1.5, 4);
            TensorPrimitives.Clamp(track, -ceiling, ceiling, track);
        }

        TensorPrimitives.Multiply(track, (float)Math.Pow(10, random.Between(-15, 8) / 20), track);
    }

    private static void Mix(Span<float> track, ReadOnlySpan<float> pool, double decibels, Random random)
    {
        using var excerpt = new PooledSamples(track.Length);
        Excerpt(pool, excerpt.Span, random);
        TensorPrimitives.MultiplyAdd(excerpt.Span, GainTo(excerpt.Span, decibels), track, track);
    }

    /// <summary>
    /// Hides bands and moments. Moments are shorter than a syllable, so the model is not taught to make words up.
    /// </summary>
    private static void Mask(Matrix features, Random random)
    {
        var hops = new Matrix(features.Values, Filterbank.Bands);
        for (var start = 0; start < hops.Rows; start += 300)
        {
            var end = Math.Min(hops.Rows, start + 300);
            for (var mask = 0; mask < 2; mask++)
            {
                var width = random.Next(7);
                var band = random.Next(Filterbank.Bands - width + 1);
                for (var hop = start; hop < end; hop++)
                {
                    hops[hop].Slice(band, width).Clear();
                }
            }

            for (var mask = 0; mask < 3; mask++)
            {
                var hop = random.Next(start, end);
                hops.Slice(hop, Math.Min(end, hop + random.Next(8))).Clear();
            }
        }
    }
}
