using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Mine;
using Mining.Speech.Audio;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Onboarding;

/// <summary>How well a seed suits a language.</summary>
/// <param name="Model">Its name or path.</param>
/// <param name="Tokens">Whether it gives phones, letters or subwords.</param>
/// <param name="Coverage">The running phones of the language's text that it has, or else the letters, in percent.</param>
/// <param name="Lacks">The others, the most frequent first.</param>
/// <param name="AcceptedSeconds">What it accepted in the trial, if there was one.</param>
public sealed record DonorRank(
    string Model, string Tokens, double Coverage, IReadOnlyList<string> Lacks, double? AcceptedSeconds, int? AcceptedWords);

/// <summary>Ranks seeds by what they mine from some recordings, and then by their coverage.</summary>
public sealed class DonorRanking(Language language, IReadOnlyList<string> texts, DonorSample? sample, Device device)
{
    private readonly Pronouncer pronouncer = new(language);

    public double MaxLabelError { get; init; } = Settings.DefaultMaxLabelError;

    public static IReadOnlyList<DonorRank> InOrder(IEnumerable<DonorRank> ranks) =>
        [.. ranks.OrderByDescending(rank => rank.AcceptedWords).ThenByDescending(rank => rank.Coverage)];

    public DonorRank Of(string name, ModelFile seed, IRunProgress progress, CancellationToken cancellation)
    {
        // With no text at hand, the numbers are words that nearly every language can supply.
        var words = (texts.Count > 0 ? texts : Enumerable.Range(0, 101).Select(number => $"{number}")).SelectMany(language.Read)
            .SelectMany(token => token.Readings.Take(1)).SelectMany(reading => reading.Split(' ')).ToList();
        var known = pronouncer.Pronounce(words);
        PhoneSet own;
        TokenKind kind;
        using (var model = new AcousticModel([seed], device, new LanguageSample(pronouncer, words)))
        {
            (own, kind) = (model.Phones, model.Signature.Tokens);
        }

        var needed = words.SelectMany(word => own is LetterSet ? LetterSet.LettersOf(word) : known[word].FirstOrDefault([]))
            .CountBy(unit => unit).OrderByDescending(unit => unit.Value).ToLookup(unit => own.Phones.Contains(unit.Key));
        var (had, lacked) = (needed[true].Sum(unit => unit.Value), needed[false].Sum(unit => unit.Value));
        var accepted = sample is { Excerpts.Count: > 0 } ? Mine(name, seed, progress, cancellation) : null;
        return new DonorRank(
            name,
            $"{kind}".ToLowerInvariant(),
            Math.Round(100.0 * had / Math.Max(1, had + lacked), 1),
            [.. needed[false].Select(unit => unit.Key)],
            accepted is null ? null
                : Math.Round(accepted.Sum(segment => segment.EndSample - segment.StartSample) / (double)AudioFile.Rate, 1),
            accepted?.Sum(segment => segment.Words.Count));
    }

    /// <summary>The checks are calibrated for each seed, so that one which accepts wrong labels gains nothing by it.</summary>
    private List<Segment> Mine(string name, ModelFile seed, IRunProgress progress, CancellationToken cancellation)
    {
        using var miner = new RecordingMiner(MinerModels.Of(seed), device, pronouncer, texts);
        var done = 0;
        var readings = sample!.Excerpts.AsParallel().AsOrdered().Select(excerpt =>
        {
            var mined = miner.Mine(AudioFile.Read(excerpt.Audio), excerpt.Articles, stop: cancellation);
            progress.Report($"Trying {name}", Interlocked.Increment(ref done), sample.Excerpts.Count);
            return mined;
        }).ToList();
        var level = Calibration.Of(InjectionTrial.Sum([.. readings.Select(mined => mined.Trial)]), MaxLabelError).Level;
        return [.. readings.SelectMany(mined => mined.Segments(level)).Where(segment => segment.Verdict == Verdict.Accepted)];
    }
}
