using System.Runtime.InteropServices;

namespace Mining.Speech.Conditions;

/// <summary>
/// Counts each frame's highest samples by level, to find clipping. The higher the level, the fewer samples of speech reach
/// it, while clipped samples pile up at one. The pile outlasts a change of gain, and a codec only blurs it.
/// </summary>
internal sealed class ClippingDetector
{
    private const float StepsPerOctave = 12;
    private const int Steps = 12;
    private const double SharpRise = 2;
    private const int BlurredSteps = 3;
    private const double BlurredRise = 1.4;

    // Added to what a pile is compared with, so that a handful of samples makes none.
    private const int Doubt = 10;

    private readonly List<short> tops = [];
    private readonly List<ushort> counts = [];

    public void Add(ReadOnlySpan<float> frame)
    {
        var peak = Math.Abs(TensorPrimitives.MaxMagnitude(frame));
        var top = StepOf(Math.Max(peak, 1e-5f));
        var lowest = MathF.Pow(2, (top - Steps + 0.5f) / StepsPerOctave);
        Span<ushort> below = stackalloc ushort[Steps];
        foreach (var sample in frame)
        {
            if (Math.Abs(sample) >= lowest)
            {
                below[Math.Clamp(top - StepOf(Math.Abs(sample)), 0, Steps - 1)]++;
            }
        }

        tops.Add((short)top);
        counts.AddRange(below);
    }

    public bool AreClipped(int start, int end)
    {
        var top = TensorPrimitives.Max<short>(CollectionsMarshal.AsSpan(tops)[start..end]);
        var below = new int[Steps];
        for (var frame = start; frame < end; frame++)
        {
            for (int step = top - tops[frame], own = 0; step < Steps; step++, own++)
            {
                below[step] += counts[(frame * Steps) + own];
            }
        }

        // How many times fuller some steps are than as many just under them.
        double Rise(int step, int steps) => TensorPrimitives.Sum<int>(below.AsSpan(step, steps))
            / (double)(TensorPrimitives.Sum<int>(below.AsSpan(step + steps, steps)) + (steps * Doubt));

        return Rise(0, 1) >= SharpRise || Enumerable.Range(0, Steps - (2 * BlurredSteps) + 1)
            .Any(step => Rise(step, BlurredSteps) >= BlurredRise);
    }

    private static int StepOf(float level) => (int)MathF.Round(StepsPerOctave * MathF.Log2(level));
}
