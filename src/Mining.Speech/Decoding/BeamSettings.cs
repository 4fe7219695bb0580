namespace Mining.Speech.Decoding;

/// <summary>The weights and the pruning of free recognition. Costs and beams are natural logarithms.</summary>
/// <param name="PriorWeight">The power of the <see cref="LabelPrior"/>.</param>
/// <param name="WordEndBeam">A word that ends this far below the best path begins no other.</param>
/// <param name="HistoryBeam">How far a path may lie below one in the same phone of the tree, which has another history.</param>
internal sealed record BeamSettings(
    float PriorWeight, float WordCost, float Beam, int MostPaths, float WordEndBeam, float HistoryBeam)
{
    public static BeamSettings Usual { get; } = new(LabelPrior.UsualWeight, 2.2f, 18, 1500, 12, 6);

    /// <summary>
    /// A seed emits too many blanks in any one language, and with the usual weights it drops words. Its flat scores also fill a
    /// wide beam, and gain nothing from it.
    /// </summary>
    public static BeamSettings OfSeed { get; } = new(0.7f, 1.6f, 15, 700, 10, 4);
}
