using System.Text;

namespace Mining.Text.Writing;

/// <summary>Replaces letters and groups of letters in one pass, the longest first.</summary>
internal sealed class Replacements(IEnumerable<KeyValuePair<string, string>> rows)
{
    private readonly ILookup<char, KeyValuePair<string, string>> byFirst =
        rows.Where(row => row.Key != "").OrderByDescending(row => row.Key.Length).ToLookup(row => row.Key[0]);

    public bool Touches(char letter) => byFirst.Contains(letter);

    public string Apply(string word, Func<KeyValuePair<string, string>, bool>? applies = null)
    {
        if (byFirst.Count == 0 || !word.Any(Touches))
        {
            return word;
        }

        var replaced = new StringBuilder();
        for (var at = 0; at < word.Length;)
        {
            var found = byFirst[word[at]]
                .FirstOrDefault(row => word.AsSpan(at).StartsWith(row.Key) && applies?.Invoke(row) != false);
            _ = found.Key is null ? replaced.Append(word[at]) : replaced.Append(found.Value);
            at += found.Key?.Length ?? 1;
        }

        return replaced.ToString();
    }
}
