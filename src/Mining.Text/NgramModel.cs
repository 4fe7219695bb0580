using Mining.Text.Ngrams;

namespace Mining.Text;

/// <summary>
/// An n-gram model with interpolated modified Kneser-Ney smoothing. A word is its index in the vocabulary, and a score is a
/// natural logarithm. Histories that predict alike share a state, so a search can merge on it. Safe to share between threads.
/// </summary>
public sealed class NgramModel
{
    private readonly Arc[] unigrams;
    private readonly Dictionary<long, Arc> longer;
    private readonly Arc[] backoffs;

    private NgramModel(NgramCounts counts)
    {
        var smoothed = new KneserNey(counts);
        unigrams = new Arc[counts.Outcomes];
        Array.Fill(unigrams, new Arc(Log(smoothed.UnseenWord), NgramCounts.Empty));
        longer = new(counts.Ngrams.Count);
        backoffs = new Arc[counts.Ngrams.Count];
        for (var id = 0; id < backoffs.Length; id++)
        {
            var ngram = counts.Ngrams[id];
            backoffs[id] = new(Log(smoothed.Backoff(id)), ngram.Suffix);
            if (ngram.Count == 0)
            {
                continue;
            }

            var arc = new Arc(Log(smoothed.Probability(id)), smoothed.StateAfter(id));
            if (ngram.History == NgramCounts.Empty)
            {
                unigrams[ngram.Word] = arc;
            }
            else
            {
                longer[Key(ngram.History, ngram.Word)] = arc;
            }
        }

        Start = smoothed.StateAfter(counts.SentenceStart);
    }

    /// <summary>The state before a sentence's first word.</summary>
    public int Start { get; }

    private int SentenceEnd => unigrams.Length - 1;

    /// <summary>
    /// Every word of the vocabulary can be scored, seen or not, even with no sentences at all. A word of the text that the
    /// vocabulary lacks is not counted, and no n-gram reaches across it.
    /// </summary>
    public static NgramModel Train(IEnumerable<IReadOnlyList<string>> sentences, IReadOnlyList<string> vocabulary, int order = 3)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        var counts = new NgramCounts(vocabulary, order);
        foreach (var sentence in sentences.Where(sentence => sentence.Count > 0))
        {
            counts.Add(sentence);
        }

        return new(counts);
    }

    /// <summary>The log probability of a word in a state, and the state that follows.</summary>
    public float Score(int state, int word, out int next)
    {
        var score = 0f;
        var arc = unigrams[word];
        while (state != NgramCounts.Empty)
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

    private static float Log(double probability) => (float)Math.Log(probability);

    private long Key(int state, int word) => ((long)state * unigrams.Length) + word;

    private readonly record struct Arc(float Score, int Next);
}
