namespace Mining.Core;

/// <summary>The Levenshtein distance.</summary>
public static class EditDistance
{
    /// <summary>The fewest items to replace, drop or add.</summary>
    public static int Between<T>(T[] reference, T[] hypothesis)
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
