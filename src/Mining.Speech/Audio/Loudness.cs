namespace Mining.Speech.Audio;

/// <summary>A chunk's energy contour in decibels, one value a hop, in which silences are found.</summary>
internal sealed class Loudness
{
    // The lowest bands hold more hum and bass than speech.
    private const int FirstBand = 2;
    private const int SurroundHops = 100;
    private const float BelowSpeech = 25;
    private const float AsLoudAsSpeech = 13;
    private const float AboveFloor = 0.35f;

    private readonly float[] levels;

    // Every strictness asks about the same gaps.
    private readonly Dictionary<(int, int), List<(int Start, int End)>> known = [];

    public Loudness(Matrix energies)
    {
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

    private (float Floor, float Speech) Around(int start, int end)
    {
        var around = levels[Math.Max(0, start - SurroundHops)..Math.Min(levels.Length, end + SurroundHops)];
        Array.Sort(around);
        return (around[around.Length / 20], around[^(1 + (around.Length / 20))]);
    }

    private List<(int Start, int End)> Find(int start, int end)
    {
        var stretches = new List<(int Start, int End)>();
        if (end <= start)
        {
            return stretches;
        }

        var (floor, speech) = Around(start, end);
        var quiet = Math.Max(speech - BelowSpeech, float.Lerp(floor, speech, AboveFloor));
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
