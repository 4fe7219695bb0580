using Mining.Speech.Audio;

namespace Mining.Training.Augmentation;

/// <summary>Hiss, rumble and mains hum, in changing colours.</summary>
internal static class Noise
{
    public static float[] Make(int length, Random random)
    {
        var noise = new float[length];
        for (var start = 0; start < length; start += 10 * AudioFile.Rate)
        {
            var stretch = noise.AsSpan(start, Math.Min(length - start, 10 * AudioFile.Rate));
            var (memory, swell, hum) =
                (random.Pick([0, 0, 0.5, 0.9, 0.98]), random.Pick([0, 0, 0.6]), random.Pick([0, 0, 0, 0.5]));
            var (pace, level) = (random.Between(1, 20) / AudioFile.Rate, 0.0);
            for (var i = 0; i < stretch.Length; i++)
            {
                level = (memory * level) + random.Between(-1, 1);
                var mains = Math.Pow(Math.Sin(2 * Math.PI * 50 * i / AudioFile.Rate), 9);
                stretch[i] = (float)((level * (1 + (swell * Math.Sin(pace * i)))) + (hum * mains));
            }

            TensorPrimitives.Multiply(stretch, MathF.Sqrt(stretch.Length) / TensorPrimitives.Norm(stretch), stretch);
        }

        return noise;
    }
}
