namespace Mining.Speech.Alignment;

/// <summary>
/// A stretch where hypothesis and article agree, or nearly: the first two words and the last are hits, and hits outnumber the
/// rest.
/// </summary>
internal sealed record TextMatch(IReadOnlyList<AlignmentStep> Steps)
{
    private const int FewestHits = 4;

    public IEnumerable<AlignmentStep> Hits => Steps.Where(step => step.Edit == Edit.Hit);

    /// <summary>The longest match within a passage, if it holds one.</summary>
    public static TextMatch? Within(List<AlignmentStep> passage)
    {
        var first = Enumerable.Range(0, Math.Max(0, passage.Count - 1))
            .FirstOrDefault(i => passage[i].Edit == Edit.Hit && passage[i + 1].Edit == Edit.Hit, -1);
        if (first < 0)
        {
            return null;
        }

        var steps = passage[first..(passage.FindLastIndex(step => step.Edit == Edit.Hit) + 1)];
        var hits = steps.Count(step => step.Edit == Edit.Hit);
        return hits >= FewestHits && hits > steps.Count - hits ? new TextMatch(steps) : null;
    }
}
