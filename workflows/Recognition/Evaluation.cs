using Mining.Speech;
using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;
using Mining.Training;
using Mining.Workflows.Running;

namespace Mining.Workflows.Recognition;

public sealed record EvaluatedUtterance(string AudioFilepath, string Hypothesis);

/// <summary>A recogniser's word, letter and phone errors on a manifest, in percent.</summary>
public sealed record Evaluation(double Wer, double Cer, double Per, IReadOnlyList<EvaluatedUtterance> Utterances)
{
    /// <summary>Recognises the audio, and only then reads the texts.</summary>
    public static Evaluation Of(IReadOnlyList<ManifestLine> lines, Recogniser recogniser, Pronouncer pronouncer, IRunProgress progress)
    {
        var heard = recogniser.Recognise(
            [.. lines.Select<ManifestLine, Func<IEnumerable<float[]>>>(line => () => [line.Samples()])],
            (done, total) => progress.Report("Recognising", done, total));
        var references = lines.Select(line => pronouncer.Language.Words(line.Text)).ToList();
        var known = pronouncer.Pronounce(references.SelectMany(words => words));
        var pairs = references.Zip(heard, (words, recognition) => (Words: words, Heard: recognition)).ToList();
        return new Evaluation(
            ErrorRate.Of<string>(pairs.Select(pair => (pair.Words, (IReadOnlyList<string>)[.. pair.Heard.Words.Select(word => word.Text)]))),
            ErrorRate.Of<char>(pairs.Select(pair => ((IReadOnlyList<char>)[.. string.Join(' ', pair.Words)], (IReadOnlyList<char>)[.. pair.Heard.Text]))),
            ErrorRate.OfPhones(pairs.Select(pair => (pair.Words.SelectMany(word => known[word].FirstOrDefault([])).ToArray(), pair.Heard.Phones))),
            [.. lines.Zip(heard, (line, recognition) => new EvaluatedUtterance(line.Written, recognition.Text))]);
    }
}
