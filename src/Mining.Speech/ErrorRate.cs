using Mining.Text.Pronunciation;

namespace Mining.Speech;

/// <summary>The measure behind word, letter and phone error rates.</summary>
public static class ErrorRate
{
    /// <summary>All the pairs' edits, in percent of the length of all their references.</summary>
    public static double Of<T>(IEnumerable<(T[] Reference, T[] Hypothesis)> pairs)
    {
        var (edits, length) = (0L, 0L);
        foreach (var (reference, hypothesis) in pairs)
        {
            edits += EditDistance.Between(reference, hypothesis);
            length += reference.Length;
        }

        return Math.Round(100.0 * edits / Math.Max(1, length), 2);
    }

    /// <summary>The same for phones, in the broad classes, so that models with different phones can be compared.</summary>
    public static double OfPhones(IEnumerable<(string[] Reference, string[] Hypothesis)> pairs) =>
        Of(pairs.Select(pair => (PhoneSet.Broad.LabelsOf(pair.Reference), PhoneSet.Broad.LabelsOf(pair.Hypothesis))));
}
