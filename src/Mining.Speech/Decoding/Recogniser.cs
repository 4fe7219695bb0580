using Mining.Speech.Audio;
using Mining.Speech.Models;

namespace Mining.Speech.Decoding;

/// <summary>Free recognition of audio, with a model and a lexicon.</summary>
public sealed class Recogniser(AcousticModel model, Lexicon lexicon)
{
    /// <summary>The log probabilities of some audio, for <see cref="Recognise"/>.</summary>
    public Matrix Hear(IEnumerable<float[]> blocks) => model.Posteriors(Features.Of(Filterbank.Of(blocks)));

    /// <summary>The words and phones of each utterance. They share one label prior, as each may be too short for its own.</summary>
    public IReadOnlyList<Recognition> Recognise(IReadOnlyList<Matrix> utterances)
    {
        var prior = new LabelPrior(utterances);
        return [.. utterances.AsParallel().AsOrdered().Select(posteriors => prior.Scores(posteriors))
            .Select(scores => new Recognition(BeamSearch.Run(scores, lexicon), BestPhones.Of(scores)))];
    }
}

/// <summary>What was heard: the words, and the phones as heard with no lexicon.</summary>
public sealed record Recognition(IReadOnlyList<HeardWord> Words, int[] Labels)
{
    public string Text => string.Join(' ', Words.Select(word => word.Text));
}
