namespace Mining.Text.Numbers;

/// <summary>Puts lists of readings together so that the likeliest stay first.</summary>
internal static class Readings
{
    /// <summary>Each further reading slows the search, and gives it one more chance to hear what was not said.</summary>
    public const int Most = 12;

    /// <summary>One reading of each part in a row, ordered by the sum of their ranks. An empty part leaves nothing.</summary>
    public static IEnumerable<string> Join(params IEnumerable<string>[] parts) =>
        parts.Aggregate((heads, tails) => Pairs(heads, tails, (head, tail) => $"{head} {tail}".Trim()));

    public static IEnumerable<string> Pairs(
        IEnumerable<string> first, IEnumerable<string> second, Func<string, string, string> pair)
    {
        var others = second.Take(Most).Index().ToList();
        return first.Take(Most).Index()
            .SelectMany(_ => others, (one, other) => (Rank: one.Index + other.Index, Words: pair(one.Item, other.Item)))
            .OrderBy(reading => reading.Rank).Select(reading => reading.Words).Distinct();
    }

    /// <summary>Takes from each in turn, so that the cap leaves some of each.</summary>
    public static IEnumerable<string> Alternate(params IEnumerable<string>[] lists) =>
        lists.SelectMany(list => list.Index()).OrderBy(reading => reading.Index).Select(reading => reading.Item).Distinct();
}
