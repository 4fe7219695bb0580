using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Speech.PseudoLabelling;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>Pseudo-labels speech where two recognisers decode the same words. It uses the file store and no catalogue.</summary>
[OnQueue(QueueKind.Decode)]
internal sealed class AgreementActivities(
    FileStore store, DecodedAudio decoded, MinerCache miners, Pronouncers pronouncers, Device device, IRunProgress progress,
    CancellationToken cancellation)
{
    // A language model that knew a recording's page would do far better on it than on one with no text. So the held-out
    // recordings are tried in folds, each without its own pages.
    private const int Folds = 4;

    [Activity(Failures.Agree), ActivityLimits(Parallelism = ActivityLimitsAttribute.OnePerCore, TimeoutHours = 12)]
    public AgreementJob Label(AgreementJob job)
    {
        var (hash, page) = job.Recording;
        if (!store.Contains(job.Result))
        {
            var (segments, speech) = miners.Use(
                job.Spec, () => Load(job.Spec), pair => pair.Label(decoded.Read(hash), job.Strictness, cancellation),
                (pair, samples) => pair.Label(samples, job.Strictness, cancellation));
            var result = new AgreementResult([.. segments.Select(each => each with { Recording = hash, Page = page })], speech);
            store.Write(job.Result, file => JsonSerializer.Serialize(file, result));
        }

        return job;
    }

    /// <summary>Lets a pair label speech whose labels are known from pages, and counts its errors.</summary>
    [Activity("try-agreement"), ActivityLimits(TimeoutHours = 12)]
    public AgreementTrial Try(TrialJob job)
    {
        var (recordings, trials) = (store.Get<HeldOutRecording[]>(job.HeldOut), new List<AgreementTrial>());
        var folds = recordings.Index().GroupBy(each => each.Index % Folds, each => each.Item).ToList();
        foreach (var fold in folds)
        {
            using var pair = Load(job.Spec, without: fold.SelectMany(recording => recording.Texts).ToHashSet());
            var readable = from recording in fold
                           let path = decoded.TryPathOf(recording.Hash)
                           where path is not null
                           select (path, recording.Labels);
            trials.Add(pair.Try([.. readable], cancellation));
            progress.Report("Trying the agreement on held-out speech", trials.Count, folds.Count);
        }

        return AgreementTrial.Sum(trials);
    }

    /// <param name="without">Texts that the language model must not know.</param>
    private RecogniserPair Load(PairSpec spec, IReadOnlySet<string>? without = null)
    {
        using var loading = Liveness.Allow(MinerCache.LongestLoad);
        var pronouncer = pronouncers.Of(spec.Language, spec.Profile);
        var pair = new RoundModels("", spec.Pair).FoldModelKeys().Select(key => RoundModels.Open(store, key)).ToList();
        var models =
            new MinerModels([pair[0]], [pair[1]], spec.SpeakerModel is null ? null : store.PathOfIntact(spec.SpeakerModel))
            {
                Identifier = spec.Identifier is null ? null : RoundModels.Open(store, spec.Identifier),
            };
        var words = store.Get<StoredLanguageModel>(spec.LanguageModel).Open(store, pronouncer.Language, without);
        return new RecogniserPair(models, device, pronouncer, words);
    }
}
