using System.Collections.Concurrent;

namespace Mining.Speech.Audio;

/// <summary>A chunk's energy contour in decibels, one value a hop, in which pauses and noise are found. Thread-safe.</summary>
internal sealed class Loudness
{
    // The lowest bands hold more hum and bass than speech.
    private const int FirstBand = 2;
    private const int SurroundHops = 100;
    private const float BelowSpeech = 25;
    private const float AsLoudAsSpeech = 13;
    private const float AboveFloor = 0.35f;

    // Sound that is no speech: how long it must last, which no breath does, and how loud it must be beside the words around it.
    private const int ShortestNoiseHops = 80;
    private const float FaintestNoise = 30;
    private const float NoiseAboveFloor = 6;

    private static readonly float DigitalSilence = 1 + (10 * MathF.Log10((Filterbank.Bands - FirstBand) * Filterbank.Floor));

    private readonly float[] levels;
    private readonly bool[]? isSpeech;

    // Every strictness asks about the same gaps.
    private readonly ConcurrentDictionary<(int, int), List<(int Start, int End)>> known = [];
    private readonly ConcurrentDictionary<(int, int), List<int>> knownNoise = [];

    /// <param name="isSpeech">The VAD's decision on each frame. Without it, any sound may be speech.</param>
    public Loudness(Matrix energies, bool[]? isSpeech = null)
    {
        this.isSpeech = isSpeech;
        var power = new float[energies.Rows];
        var bands = new float[Filterbank.Bands - FirstBand];
        for (var hop = 0; hop < power.Length; hop++)
        {
            System.Numerics.Tensors.TensorPrimitives.Exp(energies[hop][FirstBand..], bands);
            power[hop] = System.Numerics.Tensors.TensorPrimitives.Sum<float>(bands);
        }

        levels = [.. power.Select(value => 10 * MathF.Log10(value))];
    }

    public int Frames => levels.Length / Features.HopsPerFrame;

    /// <summary>
    /// The quiet stretches between two hops. Quiet is far below the speech around it, or, over music and noise, near the
    /// floor.
    /// </summary>
    public List<(int Start, int End)> QuietStretches(int start, int end) =>
        known.TryGetValue((start, end), out var stretches) ? stretches : known[(start, end)] = Find(start, end);

    /// <summary>The hops that are about as loud as the vowels around them, and so are no breath, echo or bed of music.</summary>
    public List<int> LoudHops(int start, int end)
    {
        if (end <= start)
        {
            return [];
        }

        var (floor, speech) = Around(start, end);
        var loud = Math.Max(speech - AsLoudAsSpeech, float.Lerp(floor, speech, 1 - AboveFloor));
        return [.. Enumerable.Range(start, end - start).Where(hop => levels[hop] >= loud)];
    }

    /// <summary>The hops of a gap between words that hold noise or music, or none if that is brief.</summary>
    public List<int> NoiseHops(int start, int end) =>
        isSpeech is null || end - start < ShortestNoiseHops ? []
        : knownNoise.TryGetValue((start, end), out var hops) ? hops
        : knownNoise[(start, end)] = FindNoise(start, end, isSpeech);

    /// <summary>How many hops hold no signal at all, as after an edit or in a dropout.</summary>
    public int DigitalSilenceHops(int start, int end) => levels.Take(start..end).Count(level => level < DigitalSilence);

    /// <summary>The value of a rank from the bottom, or with a negative sign from the top.</summary>
    private static float Ranked(ReadOnlySpan<float> values, int rank, float sign)
    {
        var lowest = new float[rank + 1];
        Array.Fill(lowest, float.PositiveInfinity);
        foreach (var value in values)
        {
            var at = rank;
            if (sign * value < lowest[at])
            {
                for (; at > 0 && sign * value < lowest[at - 1]; at--)
                {
                    lowest[at] = lowest[at - 1];
                }

                lowest[at] = sign * value;
            }
        }

        return sign * lowest[rank];
    }

    private (float Floor, float Speech) Around(int start, int end)
    {
        var around = levels.AsSpan(Math.Max(0, start - SurroundHops)..Math.Min(levels.Length, end + SurroundHops));
        return (Ranked(around, around.Length / 20, sign: 1), Ranked(around, around.Length / 20, sign: -1));
    }

    private float QuietLevel(int start, int end)
    {
        var (floor, speech) = Around(start, end);
        return Math.Max(speech - BelowSpeech, float.Lerp(floor, speech, AboveFloor));
    }

    /// <summary>
    /// Steady noise that fills a gap is the floor there, and passes for quiet. So it is also compared with the floor of the words
    /// on both sides, which the noise of the room does not rise above.
    /// </summary>
    private List<int> FindNoise(int start, int end, bool[] isSpeech)
    {
        float[] beside = [.. levels.Take(Math.Max(0, start - SurroundHops)..start), .. levels.Take(end..(end + SurroundHops))];
        if (beside.Length == 0)
        {
            return [];
        }

        // Fluent speech reaches its floor only in a stop or two.
        Array.Sort(beside);
        var (floor, speech) = (beside[beside.Length / 50], beside[^(1 + (beside.Length / 20))]);
        var faintest = Math.Min(QuietLevel(start, end), Math.Max(speech - FaintestNoise, floor + NoiseAboveFloor));
        var hops = Enumerable.Range(start, end - start)
            .Where(hop => levels[hop] > faintest && !isSpeech[hop / Features.HopsPerFrame]).ToList();
        return hops.Count >= ShortestNoiseHops ? hops : [];
    }

    private List<(int Start, int End)> Find(int start, int end)
    {
        var stretches = new List<(int Start, int End)>();
        if (end <= start)
        {
            return stretches;
        }

        var quiet = QuietLevel(start, end);
        for (int hop = start, from = start; hop <= end; hop++)
        {
            if (hop == end || levels[hop] > quiet)
            {
                stretches.Add((from, hop));
                from = hop + 1;
            }
        }

        return stretches.FindAll(stretch => stretch.End > stretch.Start);
    }
}
