using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Free recognition: a model, a lexicon and a language model, and no text to lean on.</summary>
public sealed class Recogniser : IDisposable
{
    private readonly AcousticModel model;
    private readonly Lexicon lexicon;
    private readonly Inflections? inflections;

    /// <param name="model">The acoustic model.</param>
    /// <param name="device">Where it runs.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="words">The words that may be heard, and how likely each is.</param>
    /// <param name="widen">Whether a second pass may also hear other forms of the stems that the first heard.</param>
    public Recogniser(ModelFile model, Device device, Pronouncer pronouncer, LanguageModel words, bool widen)
    {
        if (words.Words.Count == 0)
        {
            throw new InputException("The recogniser knows no words. Crawl some text first, or give --vocabulary.");
        }

        this.model = new AcousticModel([model], device, new Wording(pronouncer, words.Words));
        lexicon = new Lexicon(words, pronouncer, this.model.Phones);
        inflections = widen ? new Inflections(words.Words, words.OtherWords) : null;
    }

    public IReadOnlyList<string> Vocabulary => lexicon.Words;

    /// <summary>
    /// The words and phones of each utterance. They share one label prior, as each may be too short for its own.
    /// </summary>
    /// <param name="utterances">Each gives its samples when asked.</param>
    /// <param name="progress">Told how many units of work are done, and of how many.</param>
    public IReadOnlyList<Recognition> Recognise(IReadOnlyList<Func<IEnumerable<float[]>>> utterances, Action<int, int> progress)
    {
        var (done, passes) = (0, inflections is null ? 2 : 3);
        T Counted<T>(T result)
        {
            progress(Interlocked.Increment(ref done), passes * utterances.Count);
            return result;
        }

        var posteriors = utterances.AsParallel().AsOrdered().Select(samples => Counted(model.Hear(samples()))).ToList();
        var prior = new LabelPrior(posteriors);
        var first = posteriors.AsParallel().AsOrdered().Select(prior.Scores).Select(scores => Counted((
            Heard: WithPhones(BeamSearch.Run(scores, lexicon, out var lattice), scores),
            Lattice: lattice))).ToList();
        if (inflections is null)
        {
            return [.. first.Select(pass => pass.Heard)];
        }

        // Asking for all pronunciations at once spares a start of espeak-ng for each utterance.
        var forms = first.SelectMany(pass => pass.Lattice).Distinct()
            .ToDictionary(word => word, word => inflections.Of(lexicon.Words[word]).ToArray());
        lexicon.Pronouncer.Pronounce(forms.Values.SelectMany(others => others).Select(form => form.Word));
        return
        [
            .. first.Zip(posteriors).AsParallel().AsOrdered().Select(pass => Counted(pass.First.Heard with
            {
                Added = [.. pass.First.Lattice.SelectMany(word => forms[word], (_, form) => form.Word)],
                Words = BeamSearch.Run(
                    prior.Scores(pass.Second),
                    lexicon.Widened(pass.First.Lattice.Order().SelectMany(word => forms[word], (word, form) => (word, form)))),
            })),
        ];
    }

    public void Dispose() => model.Dispose();

    /// <summary>A model of letters hears no phones, so it is given those of its words.</summary>
    private Recognition WithPhones(IReadOnlyList<HeardWord> words, Matrix scores) => new(
        words,
        model.Phones is LetterSet
            ? lexicon.Pronouncer.PronounceLabels([[.. words.Select(word => word.Text)]])[0] ?? []
            : BestPhones.Of(scores, model.Phones));
}

/// <summary>What was heard: the words, and the phones as heard with no lexicon.</summary>
public sealed record Recognition(IReadOnlyList<HeardWord> Words, string[] Phones)
{
    /// <summary>The forms that the second pass could say, beyond the vocabulary.</summary>
    public IReadOnlyList<string> Added { get; init; } = [];

    public string Text => string.Join(' ', Words.Select(word => word.Text));
}
