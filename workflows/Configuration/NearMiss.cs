namespace Mining.Workflows.Configuration;

/// <summary>Finds the key that a misspelled one was meant to be.</summary>
internal static class NearMiss
{
    public static string? Of(string written, IEnumerable<string> keys) => keys
        .Where(key => Distance(written, key) <= 2 || (written.Length >= 3 && key.StartsWith(written, StringComparison.Ordinal)))
        .MinBy(key => Distance(written, key));

    private static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                (diagonal, row[i]) =
                    (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == to[i - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
