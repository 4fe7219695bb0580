using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mining.Speech.Audio;

/// <summary>
/// The power spectra of several Hann-windowed frames at once, one in each lane of a vector. The mel filters go on in the same
/// lanes, so the whole filterbank takes little longer than a library's transforms alone.
/// </summary>
internal sealed class PowerSpectra
{
    private readonly float[] hann;
    private readonly int[] reversed;
    private readonly (float Sin, float Cos)[] turns;
    private readonly Vector<float>[] frames, real, imaginary, powers;

    /// <param name="window">The samples of a frame. An even number.</param>
    /// <param name="size">The power of two that zeros fill it up to.</param>
    public PowerSpectra(int window, int size)
    {
        var half = size / 2;
        hann = [.. Enumerable.Range(0, window).Select(i => (float)Math.Pow(Math.Sin(Math.PI * (i + 0.5) / window), 2))];
        turns = [.. Enumerable.Range(0, half + 1).Select(i => float.SinCosPi(-(float)i / half))];
        reversed = new int[half];
        for (var i = 1; i < half; i++)
        {
            reversed[i] = (reversed[i / 2] / 2) + (i % 2 * half / 2);
        }

        (frames, powers) = (new Vector<float>[window], new Vector<float>[half + 1]);
        (real, imaginary) = (new Vector<float>[half], new Vector<float>[half]);
    }

    public static int Lanes => Vector<float>.Count;

    /// <summary>Each bin's powers, until the next call. Lanes beyond <paramref name="count"/> mean nothing.</summary>
    /// <param name="samples">They begin with the first frame.</param>
    /// <param name="hop">The samples from one frame to the next.</param>
    /// <param name="count">How many frames there are: at most <see cref="Lanes"/>.</param>
    /// <param name="centred">Whether each frame's mean is taken away first.</param>
    public ReadOnlySpan<Vector<float>> Of(ReadOnlySpan<float> samples, int hop, int count, bool centred)
    {
        var values = MemoryMarshal.Cast<Vector<float>, float>(frames.AsSpan());
        var interleaved = Avx.IsSupported && Lanes == 8 && count == Lanes && hann.Length % Lanes == 0;
        if (interleaved)
        {
            Interleave(samples, hop, MemoryMarshal.Cast<float, Vector256<float>>(values));
        }

        for (var lane = 0; !interleaved && lane < count; lane++)
        {
            var frame = samples.Slice(lane * hop, hann.Length);
            for (var i = 0; i < frame.Length; i++)
            {
                values[(i * Lanes) + lane] = frame[i];
            }
        }

        var mean = Vector<float>.Zero;
        foreach (var sample in centred ? frames : [])
        {
            mean += sample;
        }

        // Real samples are taken in pairs, as half as many complex ones.
        mean /= hann.Length;
        for (var i = 0; i < real.Length; i++)
        {
            var isHeard = 2 * i < hann.Length;
            real[reversed[i]] = isHeard ? (frames[2 * i] - mean) * hann[2 * i] : default;
            imaginary[reversed[i]] = isHeard ? (frames[(2 * i) + 1] - mean) * hann[(2 * i) + 1] : default;
        }

        Transform(real, imaginary);
        Untangle();
        return powers;
    }

    /// <summary>Puts eight frames into the lanes, by transposing four samples of each at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave(ReadOnlySpan<float> samples, int hop, Span<Vector256<float>> frames)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<float> Pair(ReadOnlySpan<float> samples, int at, int apart) =>
            Vector256.Create(Vector128.Create(samples[at..]), Vector128.Create(samples[(at + apart)..]));
        for (var at = 0; at < frames.Length; at += 4)
        {
            var (a, b) = (Pair(samples, at, 4 * hop), Pair(samples, at + hop, 4 * hop));
            var (c, d) = (Pair(samples, at + (2 * hop), 4 * hop), Pair(samples, at + (3 * hop), 4 * hop));
            (a, b, c, d) = (Avx.UnpackLow(a, c), Avx.UnpackLow(b, d), Avx.UnpackHigh(a, c), Avx.UnpackHigh(b, d));
            (frames[at], frames[at + 1]) = (Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b));
            (frames[at + 2], frames[at + 3]) = (Avx.UnpackLow(c, d), Avx.UnpackHigh(c, d));
        }
    }

    private void Transform(Vector<float>[] re, Vector<float>[] im)
    {
        for (var span = 1; span < re.Length; span *= 2)
        {
            for (int first = 0, stride = re.Length / span; first < span; first++)
            {
                var (sin, cos) = (new Vector<float>(turns[first * stride].Sin), new Vector<float>(turns[first * stride].Cos));
                for (int a = first, b = first + span; b < re.Length; a += 2 * span, b += 2 * span)
                {
                    var (x, y) = ((re[b] * cos) - (im[b] * sin), (re[b] * sin) + (im[b] * cos));
                    (re[b], im[b]) = (re[a] - x, im[a] - y);
                    (re[a], im[a]) = (re[a] + x, im[a] + y);
                }
            }
        }
    }

    /// <summary>Parts the spectra of the even and the odd samples, and joins them to that of all.</summary>
    private void Untangle()
    {
        var mask = real.Length - 1;
        for (var bin = 0; bin < powers.Length; bin++)
        {
            var (own, mirrored, (sin, cos)) = (bin & mask, -bin & mask, turns[bin]);
            var (oddReal, oddImaginary) = (imaginary[own] + imaginary[mirrored], real[mirrored] - real[own]);
            var x = real[own] + real[mirrored] + (oddReal * cos) - (oddImaginary * sin);
            var y = imaginary[own] - imaginary[mirrored] + (oddReal * sin) + (oddImaginary * cos);
            powers[bin] = ((x * x) + (y * y)) * 0.25f;
        }
    }
}
