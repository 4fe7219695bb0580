using Mining.Speech.Audio;

namespace Mining.Speech.Cutting;

/// <summary>A recording's level in decibels, one value a hop.</summary>
internal sealed class Loudness
{
    // The lowest bands hold more hum and bass than speech.
    private const int FirstBand = 2;
    private const int SurroundHops = 100;
    private static readonly float BelowSpeech = Tune.F("BELOW", 25);
    private static readonly float AboveFloor = Tune.F("ABOVE", 0.35);

    private readonly float[] _levels;

    public Loudness(Matrix energies)
    {
        var power = new float[energies.Rows];
        var bands = new float[Filterbank.Bands - FirstBand];
        for (var hop = 0; hop < power.Length; hop++)
        {
            System.Numerics.Tensors.TensorPrimitives.Exp(energies[hop][FirstBand..], bands);
            power[hop] = System.Numerics.Tensors.TensorPrimitives.Sum<float>(bands);
        }

        _levels = [.. power.Select(value => 10 * MathF.Log10(value))];
    }

    /// <summary>
    /// The longest quiet stretch between two hops, or else the quietest hop with no length. Quiet is far below the speech
    /// around it, or, over music and noise, near the floor.
    /// </summary>
    public (int Start, int End) Quietest(int start, int end)
    {
        if (end <= start)
        {
            return (start, start);
        }

        var around = _levels[Math.Max(0, start - SurroundHops)..Math.Min(_levels.Length, end + SurroundHops)];
        Array.Sort(around);
        var (floor, speech) = (around[around.Length / 20], around[^(1 + (around.Length / 20))]);
        var quiet = Math.Max(speech - BelowSpeech, float.Lerp(floor, speech, AboveFloor));
        var lowest = Enumerable.Range(start, end - start).MinBy(hop => _levels[hop]);
        var (best, from) = ((Start: lowest, End: lowest), start);
        for (var hop = start; hop < end; hop++)
        {
            from = _levels[hop] > quiet ? hop + 1 : from;
            best = hop + 1 - from > best.End - best.Start ? (from, hop + 1) : best;
        }

        return best;
    }
}
