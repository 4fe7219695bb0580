using Mining.Text.Profiles;

namespace Mining.Text.Numbers;

/// <summary>
/// Inflects the words of a number together. A row is a word, two words or an "-ending", and a column is one grammatical form.
/// A short row repeats the column whose name begins alike ("genitive" for "genitive feminine"), or else its last.
/// </summary>
internal sealed class FormTable(IReadOnlyDictionary<string, string[]> rows, IReadOnlyList<string> names)
{
    private readonly Form[] columns =
    [
        .. Enumerable.Range(0, rows.Values.Select(forms => forms.Length).DefaultIfEmpty().Max())
            .Select(column => Form.Named(names.ElementAtOrDefault(column) ?? "")),
    ];

    /// <summary>The reading in each form. A word with no row stays as it is.</summary>
    public IEnumerable<(string Words, Form Form)> Forms(string reading)
    {
        var words = Rows(reading).Select(row => row.Forms ?? [row.Word]).ToList();
        return columns.Select((form, column) => (string.Join(' ', words.Select(forms => In(column, forms))), form));
    }

    /// <summary>The reading in each form, or nothing when one of its words has no row.</summary>
    public IEnumerable<string> WholeForms(string reading) =>
        Rows(reading).All(row => row.Forms is not null) ? Forms(reading).Select(form => form.Words) : [];

    private string In(int column, string[] forms) =>
        column < forms.Length ? forms[column]
        : columns[column].Names is [var name, ..]
            && Array.FindIndex(columns, other => other.Names is [var first, ..] && first == name) is var alike
            && alike < forms.Length ? forms[alike]
        : forms[^1];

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
        Enumerable.Range(1, Math.Max(0, word.Length - 1))
            .Select(stem => rows.GetValueOrDefault($"-{word[stem..]}")?.Select(ending => word[..stem] + ending).ToArray())
            .FirstOrDefault(forms => forms is not null);
}
