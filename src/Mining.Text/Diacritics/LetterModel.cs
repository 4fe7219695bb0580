using System.Collections.Concurrent;
using Mining.Text.Ngrams;
using Mining.Text.Writing;

namespace Mining.Text.Diacritics;

/// <summary>Guesses the diacritics of a word that no text holds, by the letter n-grams of the words that they do hold.</summary>
internal sealed class LetterModel
{
    // Longer n-grams carry a known stem over to its other forms, and fall back on trigrams where there is none.
    private const int Order = 6;
    private const int Beam = 24;
    private const int LongestWord = 40;

    // A spelling that is this much less likely than the best, as a logarithm, is not offered.
    private const double Reach = 2;

    private readonly NgramModel model;
    private readonly ILookup<char, (string Letter, int Id)> byBare;
    private readonly ConcurrentDictionary<string, string[]> known = new();

    public LetterModel(IReadOnlyList<string> words)
    {
        string[] letters = [.. words.SelectMany(LettersOf).Distinct()];
        byBare = letters.Select((letter, id) => (letter, id)).ToLookup(pair => Letters.Bare(pair.letter[0]));
        model = NgramModel.Train(words.Select(LettersOf), letters, Order);
    }

    /// <summary>The likely spellings, the likeliest first.</summary>
    public string[] Spellings(string bare) => bare.Length > LongestWord ? [bare] : known.GetOrAdd(bare, Search);

    /// <summary>Each letter with the accents that follow it.</summary>
    private static string[] LettersOf(string word) =>
    [
        .. word.Index().Where(letter => letter.Index == 0 || !Letters.IsAccent(letter.Item))
            .Select(letter => letter.Item + string.Concat(word.Skip(letter.Index + 1).TakeWhile(Letters.IsAccent))),
    ];

    private string[] Search(string bare)
    {
        List<(string Word, int State, double Score)> paths = [("", model.Start, 0)];
        foreach (var typed in bare)
        {
            paths =
            [
                .. paths.SelectMany(_ => byBare[typed].DefaultIfEmpty(($"{typed}", -1)), (path, letter) =>
                {
                    var state = NgramModel.NoHistory;
                    var score = letter.Item2 < 0 ? 0 : model.Score(path.State, letter.Item2, out state);
                    return (Word: path.Word + letter.Item1, State: state, Score: path.Score + score);
                }).OrderByDescending(path => path.Score).Take(Beam),
            ];
        }

        var ended = paths.Select(path => (path.Word, Score: path.Score + model.End(path.State)))
            .OrderByDescending(path => path.Score).ToList();
        return [.. ended.TakeWhile(path => path.Score >= ended[0].Score - Reach).Select(path => path.Word)];
    }
}
