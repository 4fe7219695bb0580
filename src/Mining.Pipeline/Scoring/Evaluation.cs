using Mining.Pipeline.Activities;
using Mining.Speech;
using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;
using Mining.Training;

namespace Mining.Pipeline.Scoring;

public sealed record EvaluatedUtterance(string AudioFilepath, string Hypothesis);

/// <summary>A recogniser's word, letter and phone errors on a manifest, in percent.</summary>
public sealed record Evaluation(double Wer, double Cer, double Per, IReadOnlyList<EvaluatedUtterance> Utterances)
{
    /// <summary>The percentage of the texts' words that the vocabulary lacks.</summary>
    public double Oov { get; private init; }

    /// <summary>The percentage that the second pass could not say either.</summary>
    public double OovWidened { get; private init; }

    /// <summary>Recognises the audio, and only then reads the texts.</summary>
    public static Evaluation Of(
        IReadOnlyList<ManifestLine> lines, Recogniser recogniser, Pronouncer pronouncer, IRunProgress progress)
    {
        var heard = recogniser.Recognise(
            [.. lines.Select<ManifestLine, Func<IEnumerable<float[]>>>(line => () => [line.Samples()])],
            (done, total) => progress.Report("Recognising", done, total));
        var references = lines.Select(line => pronouncer.Language.Words(line.Text)).ToList();
        var known = pronouncer.Pronounce(references.SelectMany(words => words));
        var pairs = references.Zip(heard, (words, recognition) => (Words: words, Heard: recognition)).ToList();
        string[] Phones(IEnumerable<string> words) => [.. words.SelectMany(word => known[word].FirstOrDefault([]))];
        var vocabulary = recogniser.Vocabulary.ToHashSet();
        double Lacking(Func<Recognition, IReadOnlyList<string>> added) => Math.Round(
            100.0 * pairs.Sum(pair => pair.Words.Count(word => !vocabulary.Contains(word) && !added(pair.Heard).Contains(word)))
                / Math.Max(1, references.Sum(words => words.Count)),
            2);

        return new Evaluation(
            ErrorRate.Of(pairs.Select(pair => (pair.Words.ToArray(), pair.Heard.Words.Select(word => word.Text).ToArray()))),
            ErrorRate.Of(pairs.Select(pair => (string.Join(' ', pair.Words).ToCharArray(), pair.Heard.Text.ToCharArray()))),
            ErrorRate.OfPhones(pairs.Select(pair => (Phones(pair.Words), pair.Heard.Phones))),
            [.. lines.Zip(heard, (line, recognition) => new EvaluatedUtterance(line.Written, recognition.Text))])
        {
            Oov = Lacking(_ => []),
            OovWidened = Lacking(recognition => recognition.Added),
        };
    }
}
