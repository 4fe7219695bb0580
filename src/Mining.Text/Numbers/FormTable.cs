namespace Mining.Text.Numbers;

/// <summary>
/// Inflects the words of a number together. A row is a word, two words or an "-ending", and a column is one grammatical form.
/// A short row repeats its last form.
/// </summary>
internal sealed class FormTable(IReadOnlyDictionary<string, string[]> rows)
{
    private readonly int columns = rows.Values.Select(forms => forms.Length).DefaultIfEmpty().Max();

    /// <summary>The reading in each form. A word with no row stays as it is.</summary>
    public IEnumerable<string> Forms(string reading) => Inflect([.. Rows(reading).Select(row => row.Forms ?? [row.Word])]);

    /// <summary>The reading in each form, or nothing when one of its words has no row.</summary>
    public IEnumerable<string> WholeForms(string reading) =>
        Rows(reading).All(row => row.Forms is not null) ? Forms(reading) : [];

    private IEnumerable<string> Inflect(List<string[]> words) =>
        Enumerable.Range(0, columns)
            .Select(column => string.Join(' ', words.Select(forms => forms[Math.Min(column, forms.Length - 1)])));

    private IEnumerable<(string Word, string[]? Forms)> Rows(string reading)
    {
        var words = reading.Split(' ');
        for (var at = 0; at < words.Length; at++)
        {
            var word = at + 1 < words.Length && rows.ContainsKey($"{words[at]} {words[at + 1]}")
                ? $"{words[at]} {words[++at]}"
                : words[at];
            yield return (word, rows.GetValueOrDefault(word) ?? ByEnding(word));
        }
    }

    private string[]? ByEnding(string word) =>
        Enumerable.Range(1, word.Length - 1)
            .Select(stem => rows.GetValueOrDefault($"-{word[stem..]}")?.Select(ending => word[..stem] + ending).ToArray())
            .FirstOrDefault(forms => forms is not null);
}
