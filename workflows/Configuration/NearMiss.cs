namespace Mining.Workflows.Configuration;

/// <summary>Finds the key that a misspelled one was meant to be.</summary>
internal static class NearMiss
{
    public static string? Of(string written, IEnumerable<string> keys) => keys
        .Where(key => Distance(written, key) <= 2 || (written.Length >= 3 && key.StartsWith(written, StringComparison.Ordinal)))
        .MinBy(key => Distance(written, key));

    private static int Distance(string from, string to) => Speech.ErrorRate.Edits(from.ToCharArray(), to.ToCharArray());
}
