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
            edits += Edits(reference, hypothesis);
            length += reference.Length;
        }

        return Math.Round(100.0 * edits / Math.Max(1, length), 2);
    }

    /// <summary>The same for phones, in the broad classes, so that models with different phones can be compared.</summary>
    public static double OfPhones(IEnumerable<(string[] Reference, string[] Hypothesis)> pairs) =>
        Of(pairs.Select(pair => (PhoneSet.Broad.LabelsOf(pair.Reference), PhoneSet.Broad.LabelsOf(pair.Hypothesis))));

    /// <summary>The fewest items to replace, drop or add.</summary>
    public static int Edits<T>(T[] reference, T[] hypothesis)
    {
        int[] row = [.. Enumerable.Range(0, hypothesis.Length + 1)];
        foreach (var item in reference)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                var substitution = diagonal + (EqualityComparer<T>.Default.Equals(item, hypothesis[j - 1]) ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(substitution, 1 + Math.Min(row[j], row[j - 1])));
            }
        }

        return row[^1];
    }
}
