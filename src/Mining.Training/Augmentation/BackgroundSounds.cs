using Mining.Speech.Audio;

namespace Mining.Training.Augmentation;

/// <summary>The made-up music and noise that sequences draw on, and the levels that they are mixed at.</summary>
internal static class BackgroundSounds
{
    public const float SpeechLevel = 0.06f;

    private static readonly Lazy<float[]> Composed = new(() => Music.Compose(240 * AudioFile.Rate, RandomDraws.For(-1, 0)));
    private static readonly Lazy<float[]> Made = new(() => Noise.Make(120 * AudioFile.Rate, RandomDraws.For(-1, 1)));

    public static float[] Tunes => Composed.Value;

    public static float[] Noises => Made.Value;

    /// <summary>A stretch from anywhere in the pool, which goes round, at some speed.</summary>
    public static float[] Excerpt(float[] pool, int length, Random random)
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

    /// <summary>Scales the sound in place, to some decibels above the usual level of speech.</summary>
    public static float[] AtLevel(float[] sound, double decibels)
    {
        var own = TensorPrimitives.Norm(sound) / MathF.Sqrt(Math.Max(1, sound.Length));
        TensorPrimitives.Multiply(sound, SpeechLevel * (float)Math.Pow(10, decibels / 20) / Math.Max(own, 1e-5f), sound);
        return sound;
    }
}
