using Mining.Speech.Models;

namespace Mining.Training.Networks;

/// <summary>How large a network of phones should be for the speech that it learns from. It never shrinks.</summary>
internal static class NetworkGrowth
{
    private static readonly (double Hours, int Hidden, int Blocks)[] Sizes = [(4, 384, 12), (16, 512, 14), (64, 768, 16)];

    // New blocks widen the context, in which a language's own phonotactics lie.
    private static readonly int[] NewDilations = [3, 1];

    public static NetworkShape ShapeFor(double hours, NetworkShape shape)
    {
        var (_, hidden, blocks) = Sizes.LastOrDefault(size => hours >= size.Hours);
        var added = Enumerable.Range(0, Math.Max(0, blocks - shape.Dilations.Count)).Select(i => NewDilations[i % 2]);
        return shape with { Hidden = Math.Max(shape.Hidden, hidden), Dilations = [.. shape.Dilations, .. added] };
    }
}
