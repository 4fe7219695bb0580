using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Training.Augmentation;

namespace Mining.Training.Speakers;

/// <summary>
/// What rooms, music beds, microphones and lines do to a voice. It works on filterbank powers, where sounds add and filters
/// multiply: for a network this small, treating samples would cost as much as the training. Safe to share between threads.
/// </summary>
internal sealed class ChannelAugmenter
{
    private const int Filters = 40;

    private readonly Matrix music = SpeakerLoops.PowersOf(Music.Compose(600 * AudioFile.Rate, RandomDraws.For(-1, 0)));
    private readonly Matrix noise = SpeakerLoops.PowersOf(Noise.Make(200 * AudioFile.Rate, RandomDraws.For(-1, 1)));
    private readonly float[][] telephones = Gains((sound, random) => Effects.Telephone(sound, random));
    private readonly float[][] highPasses =
        Gains((sound, random) => Effects.Filter(sound, random.Between(80, 300), highPass: true, sections: random.Next(1, 3)));

    private readonly float[][] lowPasses =
        Gains((sound, random) => Effects.Filter(sound, random.Between(3500, 7500), highPass: false, sections: 4));

    public void Pass(Matrix powers, Random random)
    {
        if (random.OneIn(4))
        {
            Reverberate(powers, random);
        }

        if (random.OneIn(3))
        {
            Mix(powers, music, random.Between(-22, -6), random);
        }

        // Most readers were recorded once, so the noise of their room must not be what tells them apart.
        if (!random.OneIn(5))
        {
            Mix(powers, noise, random.OneIn(4) ? random.Between(-28, -12) : random.Between(-50, -25), random);
        }

        Filter(powers, Colour(random.Between(2, 7), random));
        if (random.OneIn(4))
        {
            Filter(powers, random.Pick(highPasses));
        }

        if (random.OneIn(3.5))
        {
            Filter(powers, random.Pick(telephones));
        }
        else if (random.OneIn(6))
        {
            Filter(powers, random.Pick(lowPasses));
        }
    }

    /// <summary>What each of some random filters does to each band, measured on white noise.</summary>
    private static float[][] Gains(Action<float[], Random> filter) => [.. Enumerable.Range(0, Filters).Select(number =>
    {
        var random = RandomDraws.For(-3, number);
        float[] sound = [.. Enumerable.Range(0, AudioFile.Rate / 2).Select(_ => (float)random.Between(-0.5, 0.5))];
        var before = SpeakerLoops.PowersOf(sound);
        filter(sound, random);
        var after = SpeakerLoops.PowersOf(sound);

        // The first and last rows hold the click of the sound's edges.
        static float Band(Matrix powers, int band) => Enumerable.Range(2, powers.Rows - 4).Sum(hop => powers[hop][band]);
        return Enumerable.Range(0, Filterbank.Bands).Select(band => Band(after, band) / Band(before, band)).ToArray();
    })];

    /// <summary>Gains that change slowly from band to band.</summary>
    private static float[] Colour(double decibels, Random random)
    {
        double[] waves = [.. Enumerable.Range(1, 12).Select(wave => random.Between(-1.5, 1.5) * decibels / Math.Pow(wave, 0.7))];
        return [.. Enumerable.Range(0, Filterbank.Bands).Select(band => (float)Math.Pow(
            10, waves.Select((height, wave) => height * Math.Cos(Math.PI * (wave + 1) * band / Filterbank.Bands)).Sum() / 10))];
    }

    private static void Filter(Matrix powers, float[] gains)
    {
        for (var hop = 0; hop < powers.Rows; hop++)
        {
            TensorPrimitives.Multiply(powers[hop], gains, powers[hop]);
        }
    }

    private static void Mix(Matrix powers, Matrix pool, double decibels, Random random)
    {
        var other = SpeakerLoops.Loop(pool, powers.Rows, random);
        Filter(other, Colour(6, random));
        var gain =
            Math.Pow(10, decibels / 10) * TensorPrimitives.Sum<float>(powers.Values) / TensorPrimitives.Sum<float>(other.Values);
        TensorPrimitives.MultiplyAdd(other.Values, (float)gain, powers.Values, powers.Values);
    }

    /// <summary>Adds a tail that dies away by 60 dB in 0.15 to 0.7 seconds.</summary>
    private static void Reverberate(Matrix powers, Random random)
    {
        var (fade, tail) = ((float)Math.Pow(1e-6, 1 / random.Between(15, 70)), new float[powers.Columns]);
        var strength = (float)random.Between(0.05, 0.6) * (1 - fade);
        for (var hop = 0; hop < powers.Rows; hop++)
        {
            TensorPrimitives.MultiplyAdd(tail, fade, powers[hop], tail);
            TensorPrimitives.MultiplyAdd(tail, strength, powers[hop], powers[hop]);
        }
    }
}
