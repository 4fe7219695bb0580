using Mining.Speech.Audio;

namespace Mining.Training.Augmentation;

/// <summary>Makes up music to lay under speech, so that training needs no one's recordings of it.</summary>
internal static class Music
{
    private const int PieceSamples = 6 * AudioFile.Rate;
    private const int Table = 1024;
    private static readonly int[] Scale = [0, 2, 4, 5, 7, 9, 11, 12, 14, 16];

    public static float[] Compose(int length, Random random)
    {
        var music = new float[length];
        for (var start = 0; start < length; start += PieceSamples)
        {
            var piece = music.AsSpan(start, Math.Min(PieceSamples, length - start));
            var (beat, key) = ((int)(random.Between(0.11, 0.3) * AudioFile.Rate), random.Between(45, 90));
            for (var voice = random.Next(2, 6); voice >= 0; voice--)
            {
                Play(piece, beat * random.Pick([1, 1, 2, 2, 4, 8]), key * (1 << random.Next(5)), random);
            }

            for (var drum = random.Next(-1, 4); drum > 0; drum--)
            {
                Drum(piece, beat * random.Pick([1, 2, 4]), random);
            }

            TensorPrimitives.Multiply(piece, MathF.Sqrt(piece.Length) / TensorPrimitives.Norm(piece), piece);
        }

        return music;
    }

    /// <summary>One instrument, with its own overtones, attack, decay and vibrato, on random notes of a scale.</summary>
    private static void Play(Span<float> piece, int noteSamples, double root, Random random)
    {
        var dullness = random.Between(0.5, 2.5);
        var overtones = Enumerable.Range(1, Math.Clamp((int)(3000 / root), 1, 16))
            .Select(n => (N: n, Gain: random.Between(0.1, 1) / Math.Pow(n, dullness))).ToList();
        var wave = Enumerable.Range(0, Table).Select(i => overtones.Sum(o => o.Gain * Math.Sin(2 * Math.PI * o.N * i / Table)))
            .ToArray();
        var (attack, fade) = (random.Pick([40.0, 40, 300, 2000]), Math.Exp(-random.Between(0.3, 6) / noteSamples));
        var (vibrato, loudness, ring) = (random.Pick([0, 0, 0.004, 0.012]), random.Between(0.3, 1), random.Between(0.8, 2));
        for (var start = 0; start < piece.Length; start += noteSamples)
        {
            var step = root * Math.Pow(2, random.Pick(Scale) / 12.0) * Table / AudioFile.Rate;
            var length = start > 0 && random.OneIn(6) ? 0 : Math.Min((int)(ring * noteSamples), piece.Length - start);
            var (phase, level, bend) = (0.0, loudness, 1.0);
            for (var i = 0; i < length; i++)
            {
                bend = i % 64 == 0 ? 1 + (vibrato * Math.Sin(i * 35.0 / AudioFile.Rate)) : bend;
                phase += step * bend;
                level *= fade;
                var edge = Math.Min(1, Math.Min(i / attack, (length - i) / 200.0));
                piece[start + i] += (float)(wave[(int)phase % Table] * level * edge);
            }
        }
    }

    private static void Drum(Span<float> piece, int every, Random random)
    {
        var (hit, loudness) = (new float[random.Next(500, 4000)], random.Between(0.3, 2));
        for (var i = 0; i < hit.Length; i++)
        {
            hit[i] = (float)(loudness * random.Between(-1, 1) * Math.Exp(-6.0 * i / hit.Length));
        }

        Effects.Filter(hit, random.Pick([200, 1000, 3000, 5000]), highPass: random.OneIn(2), sections: 1);
        for (var start = random.Next(2) * every / 2; start + hit.Length < piece.Length; start += every)
        {
            TensorPrimitives.Add(piece.Slice(start, hit.Length), hit, piece.Slice(start, hit.Length));
        }
    }
}
