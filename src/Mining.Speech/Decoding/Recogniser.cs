using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Free recognition: a model, a lexicon and a language model, and no text to lean on.</summary>
public sealed class Recogniser : IDisposable
{
    private readonly AcousticModel model;
    private readonly BeamSettings settings;
    private readonly BoundedParallel parallel = new();
    private readonly Lazy<Lexicon> lexicon;
    private readonly Inflections? inflections;

    /// <param name="words">The words that may be decoded, and how likely each is.</param>
    /// <param name="widen">Whether a second pass may also output other forms of the stems that the first decoded.</param>
    public Recogniser(ModelFile model, Device device, Pronouncer pronouncer, LanguageModel words, bool widen)
    {
        if (words.Words.Count == 0)
        {
            throw new InputException("The recogniser knows no words. Crawl some text first, or give --vocabulary.");
        }

        this.model = new AcousticModel([model], device, new LanguageSample(pronouncer, words.Words));
        lexicon = BackgroundLazy.Start(() => new Lexicon(words, pronouncer, this.model.Phones));
        settings = this.model.IsUniversal ? BeamSettings.OfSeed : BeamSettings.Usual;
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

        List<List<TResult>> EachChunk<T, TResult>(List<List<T>> all, Func<T, TResult> work) =>
            InParallel(all, chunks => Counted(parallel.Run(chunks, work, CancellationToken.None)));

        StageTimer.Start();
        using var spool = new SpoolFile();
        var heard = InParallel(utterances, samples => Counted(parallel.Run(
            AudioChunk.In(samples()),
            chunk =>
            {
                var posteriors = Spooled(model.Posteriors(chunk.Blocks), spool);
                chunk.Release();
                return (First: (int)(chunk.Start / Features.FrameSamples), Posteriors: posteriors);
            },
            CancellationToken.None)));
        StageTimer.End("audio, features and acoustic model");
        var prior =
            new LabelPrior(heard.SelectMany(chunks => chunks).Select(chunk => chunk.Posteriors()), settings.PriorWeight);
        var found = EachChunk(heard, chunk =>
        {
            var posteriors = chunk.Posteriors();
            var words = BeamSearch.Run(prior.Scores(posteriors), lexicon.Value, out var lattice, settings);
            return new Found(chunk.First, chunk.Posteriors, WithPhones(words, posteriors), lattice);
        });
        StageTimer.End("search");
        if (inflections is not null)
        {
            // Asking for all pronunciations at once spares a start of espeak-ng for each utterance.
            var forms = found.SelectMany(chunks => chunks).SelectMany(chunk => chunk.Lattice).Distinct()
                .ToDictionary(word => word, word => inflections.Of(Vocabulary[word]).ToArray());
            lexicon.Value.Pronouncer.Pronounce(forms.Values.SelectMany(others => others).Select(form => form.Word));
            found = EachChunk(found, chunk => chunk with { Heard = Widened(chunk, forms, prior) });
            StageTimer.End("second pass");
        }

        return found.ConvertAll(Joined);
    }

    public void Dispose()
    {
        model.Dispose();
        parallel.Dispose();
    }

    /// <summary>Items differ in length, so each thread takes the next one when it is free.</summary>
    private static List<TResult> InParallel<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        Parallel.ForEach(
            Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            (item, _, index) => results[index] = work(item));
        return [.. results];
    }

    /// <summary>All posteriors are needed for the prior before any is searched, so they wait on disk.</summary>
    private static Func<Matrix> Spooled(Matrix posteriors, SpoolFile spool)
    {
        var start = spool.Add(MemoryMarshal.AsBytes(posteriors.Values.AsSpan()));
        var (rows, columns) = (posteriors.Rows, posteriors.Columns);
        return () =>
        {
            var read = new Matrix(rows, columns);
            spool.Read(start, MemoryMarshal.AsBytes(read.Values.AsSpan()));
            return read;
        };
    }

    private static Recognition Joined(List<Found> chunks) => new(
        [.. chunks.SelectMany(
            chunk => chunk.Heard.Words,
            (chunk, word) => word with { Start = word.Start + chunk.First, End = word.End + chunk.First })],
        [.. chunks.SelectMany(chunk => chunk.Heard.Phones)])
    {
        Added = [.. chunks.SelectMany(chunk => chunk.Heard.Added)],
    };

    private Recognition Widened(Found chunk, Dictionary<int, Inflection[]> forms, LabelPrior prior)
    {
        var added = chunk.Lattice.Order().SelectMany(word => forms[word], (word, form) => (word, form)).ToList();
        return chunk.Heard with
        {
            Added = [.. added.Select(each => each.form.Word)],
            Words = BeamSearch.Run(prior.Scores(chunk.Posteriors()), lexicon.Value.Widened(added), settings),
        };
    }

    /// <summary>A model of letters emits no phones, so it is given those of its words.</summary>
    private Recognition WithPhones(IReadOnlyList<DecodedWord> words, Matrix posteriors) => new(
        words,
        model.Phones is LetterSet
            ? lexicon.Value.Pronouncer.PronounceLabels([[.. words.Select(word => word.Text)]])[0] ?? []
            : GreedyCtcDecoder.Of(posteriors, model.Phones));

    private sealed record Found(int First, Func<Matrix> Posteriors, Recognition Heard, IReadOnlySet<int> Lattice);
}

/// <summary>What was decoded: the words, and the phones as decoded with no lexicon.</summary>
public sealed record Recognition(IReadOnlyList<DecodedWord> Words, string[] Phones)
{
    /// <summary>The forms that the second pass could say, beyond the vocabulary.</summary>
    public IReadOnlyList<string> Added { get; init; } = [];

    public string Text => string.Join(' ', Words.Select(word => word.Text));
}
