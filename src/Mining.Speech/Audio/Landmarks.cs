using System.Numerics;

namespace Mining.Speech.Audio;

/// <summary>A peak of loudness, such as a stressed syllable.</summary>
/// <param name="Hop">Its time, in hundredths of a second.</param>
/// <param name="Shape">Whether loudness and brightness rise or fall, at sixteen moments in the two seconds around it.</param>
/// <param name="IsClear">It stands out so far that any copy of the sound has a peak here too.</param>
internal readonly record struct Landmark(int Hop, uint Shape, bool IsClear);

/// <summary>Finds the peaks of a sound that outlast a change of codec, rate or volume.</summary>
internal static class Landmarks
{
    public const int HopSamples = AudioFile.Rate / 100;
    private const int Moments = 16;
    private const int MomentHops = 12;
    private const int SmoothingHops = 7;
    private const int ValleyHops = 40;

    // Both bands lie within a telephone's, which every codec keeps.
    private static readonly Vector2 Centres = new(550, 1800);

    public static (Landmark[] Marks, long Samples) Of(IEnumerable<float[]> blocks)
    {
        var (energies, samples) = Energies(blocks);
        var bands = Smoothed(energies);
        float[] loudness = [.. bands.Select(band => band.X + band.Y)];

        // A mean that is weighted by loudness, so that added silence does not move it.
        var level = loudness.Sum(value => (double)value * value) / loudness.Sum(value => (double)value);
        var marks = new List<Landmark>();
        for (var hop = 0; hop < loudness.Length; hop++)
        {
            if (loudness[hop] > level * 1e-6 && IsPeak(loudness, hop, reach: 8, rise: 1.8f))
            {
                var isClear = loudness[hop] > level * 1e-5 && IsPeak(loudness, hop, reach: 30, rise: 2.8f);
                marks.Add(new Landmark(hop - SmoothingHops, ShapeAt(bands, hop), isClear));
            }
        }

        return ([.. marks], samples);
    }

    private static (List<Vector2> Energies, long Samples) Energies(IEnumerable<float[]> blocks)
    {
        var (first, second) = (new BandPass(), new BandPass());
        var (energies, sum, samples) = (new List<Vector2>(), Vector2.Zero, 0L);
        foreach (var block in blocks)
        {
            foreach (var sample in block)
            {
                var passed = second.Next(first.Next(new Vector2(sample)));
                sum += passed * passed;
                if (++samples % HopSamples == 0)
                {
                    energies.Add(sum);
                    sum = Vector2.Zero;
                }
            }
        }

        return (energies, samples);
    }

    /// <summary>Longer than the energies at both ends, just as if silence stood there.</summary>
    private static Vector2[] Smoothed(List<Vector2> energies)
    {
        var smooth = new Vector2[energies.Count + (2 * SmoothingHops)];
        for (var tap = 1; tap < 2 * SmoothingHops; tap++)
        {
            var weight = MathF.Pow(MathF.Sin(MathF.PI * tap / (2 * SmoothingHops)), 2);
            for (var hop = 0; hop < energies.Count; hop++)
            {
                smooth[hop + tap] += weight * energies[hop];
            }
        }

        return smooth;
    }

    /// <summary>The loudest within reach, and louder by a factor than a valley on each side.</summary>
    private static bool IsPeak(float[] loudness, int hop, int reach, float rise)
    {
        var peak = loudness[hop];
        return Around(-reach, 0).All(value => value < peak) && Around(1, reach + 1).All(value => value <= peak)
            && Around(-ValleyHops, 0).Any(value => value * rise < peak)
            && Around(1, ValleyHops).Any(value => value * rise < peak);

        ArraySegment<float> Around(int from, int to) =>
            new ArraySegment<float>(loudness)[Math.Max(0, hop + from)..Math.Min(loudness.Length, hop + to)];
    }

    private static uint ShapeAt(Vector2[] bands, int hop)
    {
        // What lies far below the peak is the codec's noise. The floor and the margin make it read as "no rise".
        const float Margin = 1.1f;
        var floor = new Vector2((bands[hop].X + bands[hop].Y) * 2e-3f);
        var shape = 0u;
        for (var moment = -Moments / 2; moment < Moments / 2; moment++)
        {
            var (before, after) = (At(moment), At(moment + 1));
            var isLouder = after.X + after.Y > Margin * (before.X + before.Y);
            var isBrighter = after.Y / after.X > Margin * before.Y / before.X;
            shape = (shape << 2) | (isLouder ? 2u : 0) | (isBrighter ? 1u : 0);
        }

        return shape;

        Vector2 At(int moment) => floor + bands.ElementAtOrDefault(hop + (moment * MomentHops));
    }

    /// <summary>A second-order filter for each band.</summary>
    private struct BandPass()
    {
        private readonly Vector2 gain = Width / (Vector2.One + Width);
        private readonly Vector2 back1 = 2 * Vector2.Cos(Angle) / (Vector2.One + Width);
        private readonly Vector2 back2 = (Width - Vector2.One) / (Vector2.One + Width);
        private Vector2 state1, state2;

        private static Vector2 Angle => Centres * MathF.Tau / AudioFile.Rate;

        private static Vector2 Width => Vector2.Sin(Angle) / 2.4f;

        public Vector2 Next(Vector2 input)
        {
            // The tiny term keeps silence from decaying into subnormal numbers, which are slow.
            var output = (gain * input) + state1 + new Vector2(1e-12f);
            state1 = (back1 * output) + state2;
            state2 = (back2 * output) - (gain * input);
            return output;
        }
    }
}
