namespace Mining.Text.Ngrams;

/// <summary>Mixes models over one vocabulary into one model.</summary>
internal static class Interpolation
{
    private const int Steps = 100;

    /// <summary>
    /// Each model's probability of every word of some sentences, and of their ends. Unknown words are passed over.
    /// </summary>
    public static List<double[]> Probabilities(
        IReadOnlyList<NgramModel> models, IReadOnlyList<string> vocabulary, IEnumerable<IReadOnlyList<string>> sentences)
    {
        var ids = vocabulary.Index().ToDictionary(word => word.Item, word => word.Index);
        var rows = new List<double[]>();
        foreach (var sentence in sentences)
        {
            int[] states = [.. models.Select(model => model.Start)];
            foreach (var word in sentence.Select(word => ids.GetValueOrDefault(word, -1)).Append(vocabulary.Count))
            {
                if (word < 0)
                {
                    Array.Fill(states, NgramModel.NoHistory);
                    continue;
                }

                rows.Add([.. models.Select((model, at) => Math.Exp(model.Score(states[at], word, out states[at])))]);
            }
        }

        return rows;
    }

    /// <summary>The weights that make held-out words likeliest, by expectation-maximisation from equal ones.</summary>
    public static double[] Fit(List<double[]> probabilities, int models)
    {
        var weights = Enumerable.Repeat(1.0 / models, models).ToArray();
        for (var step = 0; step < Steps; step++)
        {
            // One word's worth for each model keeps a small sample from silencing any.
            var shares = Enumerable.Repeat(1.0, models).ToArray();
            foreach (var row in probabilities)
            {
                var mixed = Mixed(row, weights);
                for (var model = 0; model < models; model++)
                {
                    shares[model] += weights[model] * row[model] / mixed;
                }
            }

            weights = [.. shares.Select(share => share / (probabilities.Count + models))];
        }

        return weights;
    }

    public static double Perplexity(List<double[]> probabilities, double[] weights) =>
        Math.Exp(-probabilities.Average(row => Math.Log(Mixed(row, weights))));

    /// <summary>
    /// Every n-gram of any model gets the weighted sum of their probabilities, and back-off weights follow from those.
    /// </summary>
    public static NgramModel Mix(IReadOnlyList<NgramModel> models, double[] weights, IReadOnlyList<string> vocabulary)
    {
        var union = new NgramCounts(vocabulary, order: int.MaxValue);
        for (var word = 0; word < union.Outcomes; word++)
        {
            union.Count(NgramCounts.Empty, word);
        }

        foreach (var model in models)
        {
            var inUnion = new int[model.Ngrams.Count];
            foreach (var (id, ngram) in model.Ngrams.Index())
            {
                inUnion[id] = ngram.Count > 0 ? union.Count(inUnion[ngram.History], ngram.Word) : id;
            }
        }

        var mixed = new double[union.Ngrams.Count];
        foreach (var (model, weight) in models.Zip(weights))
        {
            var states = new int[mixed.Length];
            states[NgramCounts.SentenceStart] = model.Start;
            foreach (var (id, ngram) in union.Ngrams.Index().Where(entry => entry.Item.Count > 0))
            {
                mixed[id] += weight * Math.Exp(model.Score(states[ngram.History], ngram.Word, out states[id]));
            }
        }

        return new(union, id => mixed[id], unseen: 1);
    }

    private static double Mixed(double[] row, double[] weights)
    {
        var sum = 0.0;
        for (var model = 0; model < row.Length; model++)
        {
            sum += row[model] * weights[model];
        }

        return sum;
    }
}
