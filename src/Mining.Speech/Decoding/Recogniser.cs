using System.Collections.Concurrent;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Free recognition: a model, a lexicon and a language model, and no text to lean on.</summary>
public sealed class Recogniser : IDisposable
{
    private readonly AcousticModel model;
    private readonly Lanes lanes = new();
    private readonly Lazy<Lexicon> lexicon;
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
        lexicon = Meanwhile.Make(() => new Lexicon(words, pronouncer, this.model.Phones));
        Vocabulary = words.Words;
        inflections = widen ? new Inflections(words.Words, words.OtherWords) : null;
    }

    public IReadOnlyList<string> Vocabulary { get; }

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

        List<List<TResult>> EachChapter<T, TResult>(List<List<T>> all, Func<T, TResult> work) =>
            [.. Balanced(all).Select(chapters => Counted(Balanced(chapters).Select(work).ToList()))];

        Laps.Start();
        var heard = Balanced(utterances).Select(samples => Counted(lanes.Run(
            Chapter.In(samples()),
            chapter => (First: (int)(chapter.Start / Features.FrameSamples), Posteriors: model.Hear(chapter.Blocks)),
            CancellationToken.None))).ToList();
        Laps.End("audio, features and acoustic model");
        var prior = new LabelPrior([.. heard.SelectMany(chapters => chapters).Select(chapter => chapter.Posteriors)]);
        var found = EachChapter(heard, chapter =>
        {
            var words = BeamSearch.Run(prior.Scores(chapter.Posteriors), lexicon.Value, out var lattice);
            return new Found(chapter.First, chapter.Posteriors, WithPhones(words, chapter.Posteriors), lattice);
        });
        Laps.End("search");
        if (inflections is not null)
        {
            // Asking for all pronunciations at once spares a start of espeak-ng for each utterance.
            var forms = found.SelectMany(chapters => chapters).SelectMany(chapter => chapter.Lattice).Distinct()
                .ToDictionary(word => word, word => inflections.Of(Vocabulary[word]).ToArray());
            lexicon.Value.Pronouncer.Pronounce(forms.Values.SelectMany(others => others).Select(form => form.Word));
            found = EachChapter(found, chapter => chapter with { Heard = Widened(chapter, forms, prior) });
            Laps.End("second pass");
        }

        return found.ConvertAll(Joined);
    }

    public void Dispose()
    {
        model.Dispose();
        lanes.Dispose();
    }

    /// <summary>Items differ in length, so each thread takes the next one when it is free.</summary>
    private static ParallelQuery<T> Balanced<T>(IReadOnlyList<T> items) =>
        Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering).AsParallel().AsOrdered()
            .WithDegreeOfParallelism(Math.Clamp(items.Count, 1, Environment.ProcessorCount));

    private static Recognition Joined(List<Found> chapters) => new(
        [.. chapters.SelectMany(
            chapter => chapter.Heard.Words,
            (chapter, word) => word with { Start = word.Start + chapter.First, End = word.End + chapter.First })],
        [.. chapters.SelectMany(chapter => chapter.Heard.Phones)])
    {
        Added = [.. chapters.SelectMany(chapter => chapter.Heard.Added)],
    };

    private Recognition Widened(Found chapter, Dictionary<int, Inflection[]> forms, LabelPrior prior)
    {
        var added = chapter.Lattice.Order().SelectMany(word => forms[word], (word, form) => (word, form)).ToList();
        return chapter.Heard with
        {
            Added = [.. added.Select(each => each.form.Word)],
            Words = BeamSearch.Run(prior.Scores(chapter.Posteriors), lexicon.Value.Widened(added)),
        };
    }

    /// <summary>A model of letters hears no phones, so it is given those of its words.</summary>
    private Recognition WithPhones(IReadOnlyList<HeardWord> words, Matrix posteriors) => new(
        words,
        model.Phones is LetterSet
            ? lexicon.Value.Pronouncer.PronounceLabels([[.. words.Select(word => word.Text)]])[0] ?? []
            : BestPhones.Of(posteriors, model.Phones));

    private sealed record Found(int First, Matrix Posteriors, Recognition Heard, IReadOnlySet<int> Lattice);
}

/// <summary>What was heard: the words, and the phones as heard with no lexicon.</summary>
public sealed record Recognition(IReadOnlyList<HeardWord> Words, string[] Phones)
{
    /// <summary>The forms that the second pass could say, beyond the vocabulary.</summary>
    public IReadOnlyList<string> Added { get; init; } = [];

    public string Text => string.Join(' ', Words.Select(word => word.Text));
}
