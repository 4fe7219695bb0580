using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Free recognition: a model, a lexicon and a language model, and no text to lean on.</summary>
public sealed class Recogniser : IDisposable
{
    private readonly AcousticModel model;
    private readonly Lexicon lexicon;

    /// <param name="model">The acoustic model.</param>
    /// <param name="device">Where it runs.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="texts">What the language model learns from.</param>
    /// <param name="vocabulary">The words that may be heard, or null for those of the texts.</param>
    public Recogniser(
        ModelFile model, Device device, Pronouncer pronouncer, IEnumerable<string> texts, IEnumerable<string>? vocabulary)
    {
        this.model = new AcousticModel([model], device);
        lexicon = Lexicon.Of(texts, pronouncer, this.model.Phones, vocabulary);
        if (lexicon.Words.Count == 0)
        {
            throw new InputException("The recogniser knows no words. Crawl some text first, or give --vocabulary.");
        }
    }

    /// <summary>
    /// The words and phones of each utterance. They share one label prior, as each may be too short for its own.
    /// </summary>
    /// <param name="utterances">Each gives its samples when asked.</param>
    /// <param name="progress">Told how many units of work are done, and of how many.</param>
    public IReadOnlyList<Recognition> Recognise(IReadOnlyList<Func<IEnumerable<float[]>>> utterances, Action<int, int> progress)
    {
        var done = 0;
        T Counted<T>(T result)
        {
            progress(Interlocked.Increment(ref done), 2 * utterances.Count);
            return result;
        }

        var posteriors = utterances.AsParallel().AsOrdered().Select(samples => Counted(model.Hear(samples()))).ToList();
        var prior = new LabelPrior(posteriors);
        return [.. posteriors.AsParallel().AsOrdered().Select(prior.Scores)
            .Select(scores => Counted(new Recognition(BeamSearch.Run(scores, lexicon), BestPhones.Of(scores, model.Phones))))];
    }

    public void Dispose() => model.Dispose();
}

/// <summary>What was heard: the words, and the phones as heard with no lexicon.</summary>
public sealed record Recognition(IReadOnlyList<HeardWord> Words, string[] Phones)
{
    public string Text => string.Join(' ', Words.Select(word => word.Text));
}
