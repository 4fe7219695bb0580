using Mining.Text.Ngrams;

namespace Mining.Text;

/// <summary>The texts of one source.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Texts">They are read more than once.</param>
/// <param name="IsSpoken">Whether they go with recordings, and so are like what will be recognised.</param>
public sealed record TextSource(string Name, IEnumerable<string> Texts, bool IsSpoken = true);

/// <summary>A source's part in a mixed model, and its own perplexity on the held-out text.</summary>
public sealed record SourceWeight(string Source, double Weight, double? Perplexity);

/// <summary>
/// A vocabulary and an n-gram model over it: one model for each source, mixed by weights fitted on held-out text.
/// </summary>
public sealed class LanguageModel
{
    // Rarer words of a large archive cost more time in every search than they are worth.
    private const int MostWords = 100_000;
    private const int MostHeldOut = 2000;

    /// <param name="sources">The text at hand. What is in another language is left out, and diacritics are restored.</param>
    /// <param name="files">Finished models to mix in.</param>
    /// <param name="vocabulary">The words, or null for the commonest of the sources and the files.</param>
    public LanguageModel(
        Language language, IReadOnlyList<TextSource> sources, IReadOnlyList<ArpaFile> files,
        IEnumerable<string>? vocabulary = null)
    {
        Language = language.Knowing(sources.SelectMany(source => source.Texts));
        var texts = sources.Select(source => (Source: source, Sentences: SentencesOf(source)))
            .Where(text => text.Sentences.Count > 0).ToList();
        var counts = texts.SelectMany(text => text.Sentences).SelectMany(sentence => sentence).CountBy(word => word).ToList();
        var total = Math.Max(1, counts.Sum(word => (double)word.Value));
        string[] known =
        [
            .. counts.Select(word => (Word: word.Key, Probability: word.Value / total))
                .Concat(files.SelectMany(file => file.Unigrams))
                .OrderByDescending(word => word.Probability).ThenBy(word => word.Word, StringComparer.Ordinal)
                .Select(word => word.Word).Distinct(),
        ];
        Words = [.. (vocabulary ?? known.Take(MostWords)).Distinct().Order(StringComparer.Ordinal)];
        OtherWords = [.. known.Except(Words)];

        List<NgramModel> read = [.. files.Select(file => file.Over(Words))];
        List<NgramModel> models = [.. texts.Select(text => NgramModel.Train(text.Sentences, Words)), .. read];
        List<string> names = [.. texts.Select(text => text.Source.Name), .. files.Select(file => file.Name)];
        if (models.Count <= 1)
        {
            Ngrams = models.FirstOrDefault() ?? NgramModel.Train([], Words);
            Weights = [.. names.Select(name => new SourceWeight(name, 1, null))];
            return;
        }

        var held = HeldOut(texts, read);
        var weights = Interpolation.Fit(held, models.Count);
        double? PerplexityOf(double[] mix) => held.Count > 0 ? Interpolation.Perplexity(held, mix) : null;
        (Ngrams, Perplexity) = (Interpolation.Mix(models, weights, Words), PerplexityOf(weights));
        double[] Alone(int source) => [.. weights.Select((_, other) => other == source ? 1.0 : 0)];
        Weights = [.. names.Select((name, at) => new SourceWeight(name, weights[at], PerplexityOf(Alone(at))))];
    }

    /// <summary>The language, <see cref="Language.Knowing"/> these sources.</summary>
    public Language Language { get; }

    public IReadOnlyList<string> Words { get; }

    /// <summary>The words of the sources that the vocabulary lacks.</summary>
    public IReadOnlyList<string> OtherWords { get; }

    public NgramModel Ngrams { get; }

    public IReadOnlyList<SourceWeight> Weights { get; }

    /// <summary>That of the mixture on the held-out text, or null when nothing was mixed or held out.</summary>
    public double? Perplexity { get; }

    private List<IReadOnlyList<string>> SentencesOf(TextSource source) =>
        [.. source.Texts.Where(text => !Language.IsForeign(text)).Select(Language.Read).SelectMany(Sentences.Of)];

    /// <summary>
    /// Each model's probabilities of a tenth of the spoken sources' sentences, when it has not learned from those.
    /// </summary>
    private List<double[]> HeldOut(List<(TextSource Source, List<IReadOnlyList<string>> Sentences)> texts, List<NgramModel> read)
    {
        var anySpoken = texts.Exists(text => text.Source.IsSpoken);
        bool IsTarget(TextSource source) => source.IsSpoken || !anySpoken;
        var every = Math.Max(10, texts.Where(text => IsTarget(text.Source)).Sum(text => text.Sentences.Count) / MostHeldOut);
        var held = texts.Where(text => IsTarget(text.Source))
            .SelectMany(text => text.Sentences.Where((_, at) => at % every == every - 1));
        var trained = texts.Select(text =>
            NgramModel.Train(text.Sentences.Where((_, at) => !IsTarget(text.Source) || at % every != every - 1), Words));
        return Interpolation.Probabilities([.. trained, .. read], Words, held);
    }
}
