namespace Mining.Training;

/// <summary>The draws that training makes from a seeded generator.</summary>
internal static class RandomDraws
{
    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static bool OneIn(this Random random, double times) => random.NextDouble() * times < 1;

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>
    /// A generator of its own for each item of a series. Neighbouring seeds would give related draws, so they are mixed
    /// first.
    /// </summary>
    public static Random For(int series, int item)
    {
        var mixed = (((ulong)series << 32) | (uint)item) * 0x9E3779B97F4A7C15;
        return new Random((int)(((mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9) >> 33));
    }
}
