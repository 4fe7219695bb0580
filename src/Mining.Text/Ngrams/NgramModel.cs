namespace Mining.Text.Ngrams;

/// <summary>
/// An n-gram model with back-off. A word is its index in the vocabulary, and a score is a natural logarithm. Histories that
/// predict alike share a state, so a search can merge on it. Safe to share between threads.
/// </summary>
public sealed class NgramModel
{
    /// <summary>The state in which nothing is known of the words before.</summary>
    public const int NoHistory = NgramCounts.Empty;

    private readonly Arc[] unigrams;
    private readonly Dictionary<long, Arc> longer;
    private readonly Arc[] backoffs;

    /// <param name="counts">The n-grams that have a probability of their own.</param>
    /// <param name="probability">That of an n-gram's last word after its history.</param>
    /// <param name="unseen">That of each word with no n-gram.</param>
    /// <param name="backoff">The weight that a history gives its suffix, or null for that which makes its sum one.</param>
    internal NgramModel(NgramCounts counts, Func<int, double> probability, double unseen, Func<int, double>? backoff = null)
    {
        var ngrams = counts.Ngrams;
        var (own, shorter) = (new double[ngrams.Count], new double[ngrams.Count]);
        var isFollowed = new bool[ngrams.Count];
        foreach (var (id, ngram) in ngrams.Index().Where(entry => entry.Item.Count > 0 && entry.Item.History != NoHistory))
        {
            isFollowed[ngram.History] = true;
            own[ngram.History] += probability(id);
            shorter[ngram.History] += probability(ngram.Suffix);
        }

        // Rounding may leave nothing of either sum.
        backoff ??= history => Math.Max(1 - own[history], 1e-9) / Math.Max(1 - shorter[history], 1e-9);
        int StateAfter(int id) => id == NoHistory || isFollowed[id] ? id : StateAfter(ngrams[id].Suffix);

        unigrams = new Arc[counts.Outcomes];
        Array.Fill(unigrams, new Arc(Log(unseen), NoHistory));
        longer = new(ngrams.Count);
        backoffs = new Arc[ngrams.Count];
        foreach (var (id, ngram) in ngrams.Index())
        {
            backoffs[id] = new(isFollowed[id] ? Log(backoff(id)) : 0, ngram.Suffix);
            if (ngram.Count > 0)
            {
                var arc = new Arc(Log(probability(id)), StateAfter(id));
                _ = ngram.History == NoHistory ? unigrams[ngram.Word] = arc : longer[Key(ngram.History, ngram.Word)] = arc;
            }
        }

        (Start, Ngrams) = (StateAfter(NgramCounts.SentenceStart), ngrams);
    }

    /// <summary>The state before a sentence's first word.</summary>
    public int Start { get; }

    /// <summary>Its n-grams. The id of each is also its state.</summary>
    internal IReadOnlyList<Ngram> Ngrams { get; }

    internal int SentenceEnd => unigrams.Length - 1;

    /// <summary>
    /// A model with interpolated modified Kneser-Ney smoothing. Every word of the vocabulary can be scored, seen or not, even
    /// with no sentences at all. A word of the text that the vocabulary lacks is not counted, and no n-gram reaches across it.
    /// </summary>
    public static NgramModel Train(IEnumerable<IReadOnlyList<string>> sentences, IReadOnlyList<string> vocabulary, int order = 3)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        var counts = new NgramCounts(vocabulary, order);
        foreach (var sentence in sentences.Where(sentence => sentence.Count > 0))
        {
            counts.Add(sentence);
        }

        var smoothed = new KneserNey(counts);
        return new(counts, smoothed.Probability, smoothed.UnseenWord, smoothed.Backoff);
    }

    /// <summary>The log probability of a word in a state, and the state that follows.</summary>
    public float Score(int state, int word, out int next)
    {
        var score = 0f;
        var arc = unigrams[word];
        while (state != NoHistory)
        {
            if (longer.TryGetValue(Key(state, word), out var seen))
            {
                arc = seen;
                break;
            }

            score += backoffs[state].Score;
            state = backoffs[state].Next;
        }

        next = arc.Next;
        return score + arc.Score;
    }

    /// <summary>The log probability that the sentence ends in this state.</summary>
    public float End(int state) => Score(state, SentenceEnd, out _);

    /// <summary>The log probability of a word with no history.</summary>
    public float Unigram(int word) => unigrams[word].Score;

    internal float Backoff(int state) => backoffs[state].Score;

    private static float Log(double probability) => (float)Math.Log(probability);

    private long Key(int state, int word) => ((long)state * unigrams.Length) + word;

    private readonly record struct Arc(float Score, int Next);
}
