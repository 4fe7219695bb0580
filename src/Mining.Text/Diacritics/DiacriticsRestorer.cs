using Mining.Text.Ngrams;
using Mining.Text.Writing;

namespace Mining.Text.Diacritics;

/// <summary>
/// Notices paragraphs that were typed without diacritics, and gives each of their words the spellings that it may stand for.
/// They come from the words of the language's other text, ordered by the neighbouring words, or else from its letters.
/// </summary>
internal sealed class DiacriticsRestorer
{
    // Below this share of words with diacritics, their absence from a text shows nothing and costs little.
    private const double LeastMarkedShare = 0.03;
    private const int MostCandidates = 4;
    private const int Beam = 8;

    // Of a word that no text holds, by whether its letters leave one spelling or several. Both count by the marked share.
    private const double ClearGuessErrors = 0.2;
    private const double OpenGuessErrors = 0.55;

    // Of a known word: the part of its rarer spellings that is missed, and the spellings that the texts lack.
    private const double WrongChoices = 0.6;
    private const double UnseenSpellings = 0.15;

    private readonly double markedShare;
    private readonly Dictionary<string, (string Word, int Count)[]> spellings;
    private readonly Lazy<(NgramModel Model, Dictionary<string, int> Ids)> context;
    private readonly Lazy<LetterModel> letters;

    private DiacriticsRestorer(List<IReadOnlyList<string>> sentences)
    {
        var counts = sentences.SelectMany(words => words).CountBy(word => word).ToList();
        markedShare = (double)counts.Where(word => IsMarked(word.Key)).Sum(word => word.Value) / counts.Sum(word => word.Value);
        spellings = counts.SelectMany(word => Typed(word.Key), (word, typed) => (Typed: typed, Word: word.Key, Count: word.Value))
            .GroupBy(entry => entry.Typed, entry => (entry.Word, entry.Count))
            .ToDictionary(group => group.Key, group => group.OrderByDescending(entry => entry.Count).ToArray());
        string[] words = [.. counts.Select(word => word.Key)];
        context = new(() =>
            (NgramModel.Train(sentences, words), words.Index().ToDictionary(word => word.Item, word => word.Index)));
        letters = new(() => new LetterModel(words));
    }

    /// <summary>Learns from the paragraphs that have diacritics. Null when there are too few.</summary>
    public static DiacriticsRestorer? Of(IEnumerable<IReadOnlyList<Token>> texts)
    {
        // A few million words are as good as more, and fit in memory.
        const int mostSentences = 300_000;
        List<IReadOnlyList<string>> sentences =
        [
            .. texts.Select(tokens => Paragraphs(tokens).Where(paragraph => MarkedShare(paragraph) >= LeastMarkedShare)
                    .SelectMany(paragraph => paragraph).ToList())
                .SelectMany(Sentences.Of).Take(mostSentences),
        ];
        return sentences.Count > 0 ? new(sentences) : null;
    }

    /// <summary>The same list when nothing lacks diacritics.</summary>
    public IReadOnlyList<Token> Restore(IReadOnlyList<Token> tokens)
    {
        var paragraphs = Paragraphs(tokens).ToList();
        bool IsBare(List<Token> paragraph) => MarkedShare(paragraph) < markedShare / 5;
        return LacksDiacritics([.. paragraphs.Where(IsBare).SelectMany(WordsOf)])
            ? [.. paragraphs.SelectMany(paragraph => IsBare(paragraph) ? Restored(paragraph) : paragraph)]
            : tokens;
    }

    private static bool IsMarked(string word) => Letters.Bare(word) != word;

    /// <summary>How a word is typed on a keyboard that lacks its letters.</summary>
    private static IEnumerable<string> Typed(string word) =>
        ((string[])[word, word.Replace("đ", "dj"),
            word.Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue").Replace("ß", "ss")])
        .Select(Letters.Bare).Distinct();

    private static IEnumerable<string> WordsOf(IEnumerable<Token> tokens) =>
        tokens.Where(token => token.IsWord).Select(token => token.Readings[0]);

    private static double MarkedShare(List<Token> tokens) =>
        WordsOf(tokens).Select(word => IsMarked(word) ? 1.0 : 0).DefaultIfEmpty().Average();

    private static IEnumerable<List<Token>> Paragraphs(IReadOnlyList<Token> tokens)
    {
        List<Token> paragraph = [];
        foreach (var (at, token) in tokens.Index())
        {
            paragraph.Add(token);
            if (token.Break == TextBreak.Paragraph || at == tokens.Count - 1)
            {
                yield return paragraph;
                paragraph = [];
            }
        }
    }

    /// <summary>Many of the words are known, and many of those only with diacritics, which they lack here.</summary>
    private bool LacksDiacritics(List<string> words)
    {
        var known = words.Where(spellings.ContainsKey).ToList();
        var lacking = known.Where(word => spellings[word].All(spelling => spelling.Word != word)).ToList();
        return lacking.Distinct().Count() >= 3 && known.Count >= 0.3 * words.Count
            && lacking.Count >= markedShare / 4 * known.Count;
    }

    private List<Token> Restored(List<Token> paragraph)
    {
        var candidates = paragraph.Select(Candidates).ToList();
        var best = Likeliest(paragraph, candidates);
        return
        [
            .. paragraph.Select((token, at) => token with
            {
                Readings = [.. candidates[at].OrderBy(word => word != best[at])],
                Misspelling = (float)Misspelling(token, candidates[at].Count),
            }),
        ];
    }

    /// <summary>How often a word like this is still wrong once its neighbours and the audio have had their say.</summary>
    private double Misspelling(Token token, int candidates)
    {
        if (!token.IsWord || IsMarked(token.Readings[0]))
        {
            return 0;
        }

        if (!spellings.TryGetValue(token.Readings[0], out var known))
        {
            return markedShare * (candidates > 1 ? OpenGuessErrors : ClearGuessErrors);
        }

        double seen = known.Sum(spelling => spelling.Count);
        return (WrongChoices * (1 - (known[0].Count / seen))) + (UnseenSpellings * markedShare / seen);
    }

    private IReadOnlyList<string> Candidates(Token token) =>
        !token.IsWord || IsMarked(token.Readings[0]) ? token.Readings
        : spellings.TryGetValue(token.Readings[0], out var known)
            ? [.. known.TakeWhile(spelling => spelling.Count * 200L >= known[0].Count)
                .Take(MostCandidates).Select(entry => entry.Word)]
        : [.. letters.Value.Spellings(token.Readings[0]).Take(MostCandidates)];

    /// <summary>The candidate of each token on the likeliest path through the paragraph, by the word trigrams.</summary>
    private string?[] Likeliest(List<Token> paragraph, List<IReadOnlyList<string>> candidates)
    {
        var (model, ids) = context.Value;
        List<Choice> paths = [new(null, model.Start, 0, null)];
        foreach (var (token, words) in paragraph.Zip(candidates))
        {
            Choice Extend(Choice path, string? word)
            {
                var state = NgramModel.NoHistory;
                var score = word is not null && ids.TryGetValue(word, out var id) ? model.Score(path.State, id, out state) : 0;
                return token.Break >= TextBreak.Sentence
                    ? new(word, model.Start, path.Score + score + model.End(state), path)
                    : new(word, state, path.Score + score, path);
            }

            // Only the word list's candidates compete here: an unknown word has no probability to compare.
            var competitors = token.IsWord && spellings.ContainsKey(token.Readings[0]) ? words : words.Take(1);
            paths =
            [
                .. paths.SelectMany(_ => competitors.DefaultIfEmpty(), Extend).OrderByDescending(path => path.Score)
                    .DistinctBy(path => path.State).Take(Beam),
            ];
        }

        var chosen = new string?[paragraph.Count];
        for (var (at, path) = (chosen.Length - 1, paths[0]); at >= 0; at--, path = path.Before!)
        {
            chosen[at] = path.Word;
        }

        return chosen;
    }

    private sealed record Choice(string? Word, int State, double Score, Choice? Before);
}
