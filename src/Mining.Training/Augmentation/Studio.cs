using System.Numerics.Tensors;
using Mining.Speech;
using Mining.Speech.Audio;

namespace Mining.Training.Augmentation;

/// <summary>Makes training strips: the same clips never sound the same twice. Safe to share between threads.</summary>
/// <param name="clips">The speech.</param>
/// <param name="speeds">The only speeds to play it at, with no other change of voice. Null varies voices freely.</param>
internal sealed class Studio(IReadOnlyList<Clip> clips, IReadOnlyList<double>? speeds)
{
    private const float SpeechLevel = 0.06f;

    private static readonly Lazy<float[]> Tunes = new(() => Music.Compose(240 * AudioFile.Rate, Chance.For(-1, 0)));
    private static readonly Lazy<float[]> Noises = new(() => Noise.Make(120 * AudioFile.Rate, Chance.For(-1, 1)));

    private readonly Dictionary<int, short[]> coded = Codecs.Copies(clips);

    public Strip Record(IEnumerable<int> chosen, Random random)
    {
        var (track, parts) = (new List<float>(), new List<StripPart>());

        void Lay(Clip? clip, double speed, float[] sound)
        {
            var start = track.Count / Features.FrameSamples;
            track.AddRange(Gap(random));
            track.AddRange(sound);
            track.AddRange(new float[Features.FrameSamples - (track.Count % Features.FrameSamples)]);
            parts.Add(new StripPart(clip, speed, start, track.Count / Features.FrameSamples));
        }

        foreach (var index in chosen)
        {
            var samples = this.coded.TryGetValue(index, out var coded) && random.OneIn(2) ? coded : clips[index].Samples;
            var speed = speeds is null ? random.Between(0.86, 1.16) : random.Pick(speeds);
            Lay(clips[index], speed, AtLevel(Effects.AtSpeed(Wav.FromPcm(samples), speed), SpeechLevel, random.Between(-4, 4)));
        }

        if (random.OneIn(6))
        {
            var jingle =
                Excerpt(random.OneIn(4) ? Noises.Value : Tunes.Value, random.Next(AudioFile.Rate, 3 * AudioFile.Rate), random);
            Lay(null, 1, AtLevel(jingle, SpeechLevel, random.OneIn(4) ? -80 : random.Between(-10, 2)));
        }

        var features =
            Features.Of(Filterbank.Of([Broadcast([.. track], random)], warp: speeds is null ? random.Between(0.88, 1.14) : 1));
        Mask(features, random);
        return new Strip(features, parts);
    }

    private static float[] Gap(Random random) => new float[random.OneIn(2) ? 0 : random.Next(AudioFile.Rate * 3 / 10)];

    private static float[] Broadcast(float[] track, Random random)
    {
        if (random.OneIn(5))
        {
            Effects.Reverberate(track, random);
        }

        if (random.OneIn(3.5))
        {
            Mix(track, Tunes.Value, random.Between(-22, -6), random);
        }

        if (!random.OneIn(4))
        {
            Mix(track, Noises.Value, random.OneIn(3) ? random.Between(-28, -10) : random.Between(-60, -30), random);
        }

        if (random.OneIn(6))
        {
            Effects.Telephone(track, random);
        }
        else if (random.OneIn(6))
        {
            Effects.Filter(track, random.Between(3500, 7000), highPass: false, sections: 4);
        }

        TensorPrimitives.Multiply(track, (float)Math.Pow(10, random.Between(-15, 8) / 20), track);
        return track;
    }

    private static void Mix(float[] track, float[] pool, double decibels, Random random) =>
        TensorPrimitives.Add(track, AtLevel(Excerpt(pool, track.Length, random), SpeechLevel, decibels), track);

    private static float[] Excerpt(float[] pool, int length, Random random)
    {
        var speed = random.Between(0.7, 1.4);
        var source = new float[(int)(length * speed) + 8];
        var start = random.Next(pool.Length);
        for (var done = 0; done < source.Length; start = 0)
        {
            var count = Math.Min(source.Length - done, pool.Length - start);
            pool.AsSpan(start, count).CopyTo(source.AsSpan(done));
            done += count;
        }

        return Effects.AtSpeed(source, speed)[..length];
    }

    private static float[] AtLevel(float[] sound, float level, double decibels)
    {
        var own = TensorPrimitives.Norm(sound) / MathF.Sqrt(Math.Max(1, sound.Length));
        TensorPrimitives.Multiply(sound, level * (float)Math.Pow(10, decibels / 20) / Math.Max(own, 1e-5f), sound);
        return sound;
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
