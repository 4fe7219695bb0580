namespace Mining.Text;

/// <summary>Another form of a word, and how much less likely it is than that word, as a logarithm.</summary>
public readonly record struct Inflection(string Word, float Cost);

/// <summary>
/// Finds the forms of a word that a vocabulary lacks, with no grammar at hand. Words of the text that share its stem are such
/// forms. So are those made by swapping its ending for one that takes turns with it on other stems.
/// </summary>
public sealed class Inflections
{
    private const int ShortestStem = 3;
    private const int LongestEnding = 3;
    private const int FewestStems = 2;
    private const int MostForms = 30;
    private const float WrittenCost = 3;
    private const float MadeCost = 3;

    // A stem with more endings than any paradigm has is a prefix, and says nothing of which go together.
    private const int MostEndings = 40;

    private readonly HashSet<string> vocabulary;
    private readonly ILookup<string, string> writtenByStem;
    private readonly ILookup<string, (string Ending, float Cost)> swaps;

    /// <param name="vocabulary">The words that can be heard already.</param>
    public Inflections(IReadOnlyList<string> vocabulary, IReadOnlyList<string> otherWords)
    {
        this.vocabulary = [.. vocabulary];
        writtenByStem = otherWords.SelectMany(word => Splits(word, LongestEnding + 1), (word, split) => (split.Stem, word))
            .ToLookup(pair => pair.Stem, pair => pair.word);
        var paradigms = vocabulary.Concat(otherWords).SelectMany(word => Splits(word, LongestEnding))
            .GroupBy(split => split.Stem, split => split.Ending).Select(endings => endings.ToArray()).ToList();
        var stems = paradigms.SelectMany(endings => endings).CountBy(ending => ending).ToDictionary();

        // Endings that begin alike belong to a longer stem, and are counted there.
        swaps = (from endings in paradigms
                 where endings.Length is > 1 and <= MostEndings
                 from one in endings
                 from other in endings
                 where one.FirstOrDefault() != other.FirstOrDefault()
                 select (From: one, To: other))
            .CountBy(swap => swap).Where(swap => swap.Value >= FewestStems)
            .ToLookup(
                swap => swap.Key.From, swap => (swap.Key.To, MadeCost + MathF.Log((stems[swap.Key.From] + 5f) / swap.Value)));
    }

    /// <summary>The likeliest forms of a word that the vocabulary lacks.</summary>
    public IEnumerable<Inflection> Of(string word)
    {
        var written = from split in Splits(word, LongestEnding + 1)
                      from form in writtenByStem[split.Stem]
                      select new Inflection(form, WrittenCost + (0.5f * split.Ending.Length));
        var made = from split in Splits(word, LongestEnding)
                   from swap in swaps[split.Ending]
                   select new Inflection(split.Stem + swap.Ending, swap.Cost);
        return written.Concat(made).Where(form => !vocabulary.Contains(form.Word)).OrderBy(form => form.Cost)
            .DistinctBy(form => form.Word).Take(MostForms);
    }

    private static IEnumerable<(string Stem, string Ending)> Splits(string word, int longestEnding) =>
        Enumerable.Range(0, Math.Clamp(word.Length - ShortestStem + 1, 0, longestEnding + 1))
            .Where(length => length == 0 || char.IsLetter(word[^length]))
            .Select(length => (word[..^length], word[^length..]));
}
