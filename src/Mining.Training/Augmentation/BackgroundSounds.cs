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
        var excerpt = new float[length];
        Excerpt(pool, excerpt, random);
        return excerpt;
    }

    public static void Excerpt(ReadOnlySpan<float> pool, Span<float> excerpt, Random random)
    {
        var speed = random.Between(0.7, 1.4);
        using var buffer = new PooledSamples((int)(excerpt.Length * speed) + 8);
        var source = buffer.Span;
        var start = random.Next(pool.Length);
        for (var done = 0; done < source.Length; start = 0)
        {
            var count = Math.Min(source.Length - done, pool.Length - start);
            pool.Slice(start, count).CopyTo(source[done..]);
            done += count;
        }

        Effects.AtSpeed(source, speed, excerpt);
    }

    /// <summary>Scales the sound in place, to some decibels above the usual level of speech.</summary>
    public static float[] AtLevel(float[] sound, double decibels)
    {
        TensorPrimitives.Multiply(sound, GainTo(sound, decibels), sound);
        return sound;
    }

    public static float GainTo(ReadOnlySpan<float> sound, double decibels) => SpeechLevel * (float)Math.Pow(10, decibels / 20)
        / Math.Max(TensorPrimitives.Norm(sound) / MathF.Sqrt(Math.Max(1, sound.Length)), 1e-5f);
}
