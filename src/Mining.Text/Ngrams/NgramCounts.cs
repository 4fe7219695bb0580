using System.Runtime.InteropServices;

namespace Mining.Text.Ngrams;

/// <summary>An n-gram, linked to those that lack its last word (its history) and its first word (its suffix).</summary>
internal record struct Ngram(int History, int Word, int Suffix, int Length, int Count);

/// <summary>
/// Counts as Kneser-Ney smoothing wants them: the longest n-gram at a place is counted each time, and a shorter one once
/// for each different word before it.
/// </summary>
internal sealed class NgramCounts
{
    /// <summary>The id of the n-gram with no words.</summary>
    public const int Empty = 0;

    /// <summary>The id of the mark before a sentence. It is a history only, so its count is zero.</summary>
    public const int SentenceStart = 1;

    private readonly Dictionary<string, int> words = [];
    private readonly Dictionary<(int History, int Word), int> ids = [];
    private readonly List<Ngram> ngrams = [default, new(Empty, Word: -1, Empty, Length: 1, Count: 0)];

    public NgramCounts(IReadOnlyList<string> vocabulary, int order)
    {
        foreach (var (index, word) in vocabulary.Index())
        {
            words.TryAdd(word, index);
        }

        Order = order;
        Outcomes = vocabulary.Count + 1;
    }

    public int Order { get; }

    /// <summary>How many things can follow a history: each word of the vocabulary, and last the end of the sentence.</summary>
    public int Outcomes { get; }

    /// <summary>All n-grams by id. Each stands after its history and its suffix.</summary>
    public IReadOnlyList<Ngram> Ngrams => ngrams;

    public void Add(IReadOnlyList<string> sentence)
    {
        var history = AsHistory(SentenceStart);
        foreach (var written in sentence)
        {
            history = words.TryGetValue(written, out var word) ? AsHistory(Count(history, word)) : Empty;
        }

        Count(history, Outcomes - 1);
    }

    /// <summary>Counts a word after a history, and gives the n-gram's id. A new one brings its suffixes with it.</summary>
    public int Count(int history, int word)
    {
        if (!ids.TryGetValue((history, word), out var id))
        {
            var suffix = history == Empty ? Empty : Count(ngrams[history].Suffix, word);
            ids[(history, word)] = id = ngrams.Count;
            ngrams.Add(new(history, word, suffix, ngrams[history].Length + 1, Count: 0));
        }

        CollectionsMarshal.AsSpan(ngrams)[id].Count++;
        return id;
    }

    private int AsHistory(int id) => ngrams[id].Length < Order ? id : ngrams[id].Suffix;
}
