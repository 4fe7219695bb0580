using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Speech.Verification;
using Mining.Text.Pronunciation;

namespace Mining.Speech.LabelChecking;

/// <summary>A clip of a corpus and its label, and which of two fold models scores it.</summary>
public sealed record LabelledClip(Func<float[]> Samples, string Text, int Fold);

/// <summary>The verdict on a whole label. Times count from the start of its clip.</summary>
public sealed record LabelVerdict(Verdict Verdict, string Reason, IReadOnlyList<LabelWord> Words, IReadOnlyList<Doubt> Doubts)
{
    internal static LabelVerdict Rejected(string reason) => new(Verdict.Rejected, reason, [], []);
}

/// <summary>A label's verdict at each strictness, and how an error injected in it fared.</summary>
public sealed record CheckedLabel(IReadOnlyDictionary<int, LabelVerdict> Verdicts, InjectionTrial Trial, double Seconds);

/// <summary>Checks labels that are to be taken or left whole, as those of an existing corpus are.</summary>
public sealed class LabelChecker : IDisposable
{
    private const int LongestSeconds = 600;

    private readonly ModelEnsemble ensemble;
    private readonly Vocabulary vocabulary;

    /// <param name="texts">All the corpus's labels. Their words are the competitors.</param>
    public LabelChecker(MinerModels models, Device device, Pronouncer pronouncer, IEnumerable<string> texts)
    {
        ensemble = new ModelEnsemble(models.Primary, models.Secondary, device, LanguageSample.OfTexts(pronouncer, texts));
        vocabulary = new Vocabulary(Lexicon.Of(texts, pronouncer, ensemble.Phones));
    }

    /// <summary>Checks some clips together: they share the label priors and the confusions.</summary>
    public IReadOnlyList<CheckedLabel> Check(IReadOnlyList<LabelledClip> clips)
    {
        var sounds = clips.AsParallel().AsOrdered().Select(Score).ToList();
        var labels = ensemble.Scores([.. sounds.Select(sound => sound.Posteriors)]).Index().AsParallel().AsOrdered()
            .Select(heard => new WholeLabelCheck(clips[heard.Index].Text, heard.Item, sounds[heard.Index].Loudness, vocabulary))
            .ToList();
        var confusions = new PhoneConfusions(labels.SelectMany(label => label.PhoneStrings), ensemble.Phones.Labels);
        return
        [
            .. labels.Zip(sounds).AsParallel().AsOrdered().Select(pair => pair.Second.Fault is { } fault
                ? WholeLabelCheck.Rejected(fault)
                : pair.First.Check(confusions)),
        ];
    }

    public void Dispose() => ensemble.Dispose();

    private Sound Score(LabelledClip clip)
    {
        var (samples, fault) = (Array.Empty<float>(), (string?)null);
        try
        {
            samples = clip.Samples();
        }
        catch (InputException error)
        {
            fault = error.Message;
        }

        if (samples.Length > LongestSeconds * AudioFile.Rate)
        {
            (samples, fault) = ([], $"longer than {LongestSeconds / 60} minutes: cut it with 'mining align'");
        }

        var energies = Filterbank.Of([samples]);
        var posteriors = ensemble.Posteriors(Features.Of(energies), samples, clip.Fold);
        return new Sound(posteriors, new Loudness(energies), fault);
    }

    private sealed record Sound((Matrix, Matrix) Posteriors, Loudness Loudness, string? Fault);
}
