using System.Text.RegularExpressions;
using Mining.Text.Writing;

namespace Mining.Text;

/// <summary>
/// Tells a text's language by its commonest words. Diacritics do not count, so a text typed without them is told too. A text
/// in another language is one with many words that only the other has, and hardly any that only the own has.
/// </summary>
internal sealed partial class TextLanguage
{
    private const int FewestWords = 8;
    private const int Majority = 6;
    private const int FewestOwn = 20;

    private static readonly Lazy<List<(string[] Codes, HashSet<string> Words)>> Table = new(() =>
    {
        using var reader = new StreamReader(typeof(TextLanguage).Assembly.GetManifestResourceStream("common-words.txt")!);
        return
        [
            .. reader.ReadToEnd().Split('\n').Select(line => line.Split(':')).Where(row => row.Length == 2 && row[0][0] != '#')
                .Select(row => (row[0].Split(' '), WordsOf(row[1]).ToHashSet())),
        ];
    });

    private readonly HashSet<string> own;
    private readonly bool isListed;

    public TextLanguage(string code, IEnumerable<string> commonWords)
    {
        var listed = Table.Value.Where(row => row.Codes.Contains(code)).SelectMany(row => row.Words).ToList();
        (own, isListed) = ([.. commonWords.SelectMany(WordsOf), .. listed], listed.Count > 0);
    }

    /// <summary>With few of the own language's words at hand, no text counts as foreign: it may be a close relative.</summary>
    public string? OtherThanOwn(string text)
    {
        if (own.Count < FewestOwn)
        {
            return null;
        }

        var counts = WordsOf(text).CountBy(word => word).ToDictionary();
        int Uses(IEnumerable<string> words) => words.Sum(counts.GetValueOrDefault);
        var (codes, best) = Table.Value.MaxBy(row => Uses(row.Words));

        // A profile's words may be just a part of a relative's row, or of its own under a made-up code.
        if (!isListed && Uses(own) * 3 >= Uses(best))
        {
            return null;
        }

        var foreign = best.Except(own).Where(counts.ContainsKey).ToList();
        return foreign.Count >= FewestWords / 2 && Uses(foreign) >= Math.Max(FewestWords, Majority * Uses(own.Except(best)))
            && Uses(foreign) * 25L >= counts.Values.Sum()
            ? codes[0]
            : null;
    }

    private static IEnumerable<string> WordsOf(string text) =>
        Word().Matches(text).Select(word => Letters.Bare(word.Value.ToLowerInvariant()));

    [GeneratedRegex(@"[\p{L}\p{M}]+")]
    private static partial Regex Word();
}
