namespace Mining.Text.Ngrams;

/// <summary>Turns counts into probabilities by interpolated modified Kneser-Ney smoothing.</summary>
internal sealed class KneserNey
{
    private static readonly double[] SmallTextDiscounts = [0, 0.5, 1, 1.5];

    private readonly NgramCounts counts;
    private readonly double[] totals;
    private readonly double[] discounted;
    private readonly double[] probabilities;

    public KneserNey(NgramCounts counts)
    {
        this.counts = counts;
        totals = new double[counts.Ngrams.Count];
        discounted = new double[totals.Length];
        probabilities = new double[totals.Length];
        var discounts = Enumerable.Range(1, counts.Order).Select(Discounts).ToArray();
        double Discount(Ngram ngram) => discounts[ngram.Length - 1][Math.Min(ngram.Count, 3)];

        foreach (var ngram in counts.Ngrams.Where(ngram => ngram.Count > 0))
        {
            totals[ngram.History] += ngram.Count;
            discounted[ngram.History] += Discount(ngram);
        }

        // Below the unigrams lies an even share for every word, which is all that an unseen word gets.
        probabilities[NgramCounts.Empty] = 1.0 / counts.Outcomes;
        foreach (var (id, ngram) in counts.Ngrams.Index().Where(entry => entry.Item.Count > 0))
        {
            probabilities[id] = ((ngram.Count - Discount(ngram)) / totals[ngram.History])
                + (Backoff(ngram.History) * probabilities[ngram.Suffix]);
        }
    }

    /// <summary>The unigram probability of a word that the text never had.</summary>
    public double UnseenWord => Backoff(NgramCounts.Empty) / counts.Outcomes;

    /// <summary>The probability of an n-gram's last word after its history.</summary>
    public double Probability(int ngram) => probabilities[ngram];

    /// <summary>The share of probability that a history leaves to its suffix.</summary>
    public double Backoff(int history) => totals[history] > 0 ? discounted[history] / totals[history] : 1;

    /// <summary>What is taken off a count of 0, 1, 2, and 3 or more, estimated from how many n-grams have each count.</summary>
    private double[] Discounts(int length)
    {
        var having = new double[5];
        foreach (var ngram in counts.Ngrams.Where(ngram => ngram.Length == length && ngram.Count < having.Length))
        {
            having[ngram.Count]++;
        }

        var scale = having[1] / (having[1] + (2 * having[2]));
        double Estimate(int count) => count - ((count + 1) * scale * having[count + 1] / having[count]);

        // A small or repetitive text gives estimates that are undefined or out of range.
        return Enumerable.Range(1, 3).All(count => Estimate(count) > 0 && Estimate(count) < count)
            ? [0, Estimate(1), Estimate(2), Estimate(3)]
            : SmallTextDiscounts;
    }
}
