using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mining.Speech.Audio;

namespace Mining.Training.Augmentation;

/// <summary>What a tape, a room and a line do to sound.</summary>
internal static class Effects
{
    private const int FractionBits = 10;

    // The weights of four samples in a row, for each place between the middle two.
    private static readonly Vector4[] Cubic =
    [
        .. Enumerable.Range(0, 1 << FractionBits).Select(place => (float)place / (1 << FractionBits)).Select(x => Vector4.UnitY
            + (0.5f * x * (new Vector4(-1, 0, 1, 0) + (x * (new Vector4(2, -5, 4, -1) + (x * new Vector4(-1, 3, -3, 1))))))),
    ];

    /// <summary>Plays the sound faster and higher, by cubic interpolation.</summary>
    public static float[] AtSpeed(float[] sound, double speed)
    {
        var result = new float[LengthAtSpeed(sound.Length, speed)];
        AtSpeed(sound, speed, result);
        return result;
    }

    public static int LengthAtSpeed(int samples, double speed) => Math.Max(0, (int)((samples - 4) / speed));

    /// <summary>The same, as far as the result goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AtSpeed(ReadOnlySpan<float> sound, double speed, Span<float> result)
    {
        var (position, step, cubic) = (0L, (long)(speed * (1L << 32)), Cubic);
        for (var i = 0; i < result.Length; i++, position += step)
        {
            // The lower half of the position is its fraction.
            var weights = cubic[(uint)position >> (32 - FractionBits)].AsVector128();
            result[i] = Vector128.Sum(weights * Vector128.Create(sound.Slice((int)(position >> 32), 4)));
        }
    }

    /// <summary>Adds a room's echoes: reflections of random sign and delay that die away by 60 dB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Reverberate(Span<float> sound, Random random)
    {
        const int Reflections = 120;
        var decay = random.Between(0.15, 0.8) * AudioFile.Rate;
        var strength = random.Between(0.2, 1) * Math.Sqrt(7.0 / Reflections);
        var (reflections, lead, lanes) = (new (int Delay, float Gain)[Reflections], (int)decay, Vector<float>.Count);
        foreach (ref var reflection in reflections.AsSpan())
        {
            var delay = (int)random.Between(30, decay / 2);
            reflection = (delay, (float)(strength * Math.Pow(1000, -delay / decay) * (random.OneIn(2) ? 1 : -1)));
        }

        // Four vectors gather all their reflections while they stay in registers.
        using var buffer = new PooledSamples(lead + sound.Length + (4 * lanes));
        var dry = buffer.Span;
        dry.Clear();
        sound.CopyTo(dry[lead..]);
        Span<float> wet = stackalloc float[4 * lanes];
        for (var at = 0; at < sound.Length; at += wet.Length)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            foreach (var (delay, gain) in reflections)
            {
                ref var early = ref dry.Slice(lead + at - delay, wet.Length)[0];
                a = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref early), new(gain), a);
                b = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref early, (nuint)lanes), new(gain), b);
                c = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref early, (nuint)(2 * lanes)), new(gain), c);
                d = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref early, (nuint)(3 * lanes)), new(gain), d);
            }

            a.CopyTo(wet);
            b.CopyTo(wet[lanes..]);
            c.CopyTo(wet[(2 * lanes)..]);
            d.CopyTo(wet[(3 * lanes)..]);
            var own = sound[at..Math.Min(sound.Length, at + wet.Length)];
            TensorPrimitives.Add(own, wet[..own.Length], own);
        }
    }

    /// <summary>
    /// Adds the long tail of a hall or an effects unit: a few echoes that feed themselves. Short ones ring like metal, and a
    /// model that never met them takes them for music.
    /// </summary>
    public static void Ring(float[] sound, Random random)
    {
        var (decay, longest) = (random.Between(0.5, 3.5) * AudioFile.Rate, random.Pick([200, 500, 900, 2500]));
        var (tail, echo) = (new float[sound.Length], new float[sound.Length]);
        for (var echoes = random.Next(2, 9); echoes > 0; echoes--)
        {
            var delay = random.Next(longest / 3, longest);
            var feedback = (float)Math.Pow(1000, -delay / decay) * (random.OneIn(4) ? -1 : 1);
            Array.Clear(echo);
            for (var at = delay; at < sound.Length; at += delay)
            {
                var (count, from) = (Math.Min(delay, sound.Length - at), at - delay);
                TensorPrimitives.MultiplyAdd(
                    echo.AsSpan(from, count), feedback, sound.AsSpan(from, count), echo.AsSpan(at, count));
            }

            TensorPrimitives.Add(tail, echo, tail);
        }

        Filter(tail, random.Between(1500, 7000), highPass: false, sections: 1);
        var gain =
            Math.Pow(10, random.Between(-18, 1) / 20) * TensorPrimitives.Norm(sound) / (TensorPrimitives.Norm(tail) + 1e-9);
        TensorPrimitives.MultiplyAdd(tail, (float)gain, sound, sound);
    }

    /// <summary>Lifts some frequencies and lowers others, as a microphone or an equaliser does, by one very early echo.</summary>
    public static void Colour(float[] sound, Random random)
    {
        var delay = Math.Min(sound.Length, random.Next(1, 24));
        var dry = sound[..^delay];
        TensorPrimitives.MultiplyAdd<float>(dry, (float)random.Between(-0.8, 0.8), sound.AsSpan(delay), sound.AsSpan(delay));
    }

    public static void Telephone(Span<float> sound, Random random)
    {
        Filter(sound, random.Between(200, 400), highPass: true, sections: random.Next(1, 4));
        Filter(sound, random.Between(3100, 3800), highPass: false, sections: random.Next(2, 6));
    }

    /// <summary>A Butterworth filter of twice as many poles as sections, in place.</summary>
    public static void Filter(Span<float> sound, double cutoff, bool highPass, int sections)
    {
        var (sin, cos) = Math.SinCos(2 * Math.PI * cutoff / AudioFile.Rate);
        Biquad Section(int section)
        {
            var alpha = sin * Math.Cos(Math.PI * ((2 * section) + 1) / (4 * sections));
            var outer = (highPass ? 1 + cos : 1 - cos) / 2 / (1 + alpha);
            return new Biquad(outer, (highPass ? -2 : 2) * outer, -2 * cos / (1 + alpha), (1 - alpha) / (1 + alpha));
        }

        // A section waits on its own last output, so all of them together take hardly longer than one.
        Biquad[] cascade = [.. Enumerable.Range(0, sections).Select(Section)];
        foreach (ref var sample in sound)
        {
            double value = sample;
            foreach (ref var section in cascade.AsSpan())
            {
                value = section.Next(value);
            }

            sample = (float)value;
        }
    }

    private struct Biquad(double outer, double middle, double back1, double back2)
    {
        private double state1, state2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Next(double input)
        {
            // The offset keeps a fading filter out of the slow denormal numbers.
            input += 1e-15;
            var output = (outer * input) + state1;
            (state1, state2) = ((middle * input) + state2 - (back1 * output), (outer * input) - (back2 * output));
            return output;
        }
    }
}
