using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech;
using Mining.Speech.Alignment;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.Models;
using Mining.Speech.Segmentation;

namespace Mining.Pipeline.Mine;

/// <summary>Runs <see cref="RecordingMiner"/> on one recording. It uses the file store and no catalogue.</summary>
[OnQueue(QueueKind.Decode)]
internal sealed class MineActivities(
    FileStore store, DecodedAudio decoded, MinerCache miners, Pronouncers pronouncers, Device device,
    CancellationToken cancellation)
{
    [Activity(Failures.Mine), ActivityLimits(Parallelism = ActivityLimitsAttribute.OnePerCore, TimeoutHours = 12)]
    public MiningJob Mine(MiningJob job)
    {
        if (store.Contains(job.Result))
        {
            return job;
        }

        var articles = store.Get<Article[]>(job.Articles);
        if (articles.Length == 0)
        {
            Keep<object>(job, job.Strictness is null
                ? InjectionTrial.Sum([])
                : new MiningResult([], new RecordingDiagnostics(0, 0, 0, 0, PageKind.Unrelated)));
            return job;
        }

        using var spool = new WordSpool();
        var mined = miners.Use(
            job.Miner,
            () => Load(job.Miner),
            miner => miner.Mine(
                decoded.Read(job.Recording), articles, job.Strictness, RoundModels.FirstFold(job.Recording), spool,
                cancellation),
            (miner, samples) => miner.Mine(samples, [articles[0] with { Text = "a" }], Strictness.Default, stop: cancellation));

        // Segmentation is cheap beside decoding, so a trial leaves the segments of every strictness that may be chosen.
        foreach (var level in job.Strictness is { } chosen ? [chosen] : Strictness.Levels)
        {
            var segments = mined.Segments(level).Select(segment => segment with { Recording = job.Recording });
            Keep(
                job with { Strictness = level },
                new MiningResult([.. segments], mined.Diagnostics(level)) { TrainingSpans = mined.TrainingSpans });
        }

        if (job.Strictness is null)
        {
            Keep(job, mined.Trial);
        }

        return job;
    }

    /// <summary>Searches the texts that name no audio for the passages that a recording says.</summary>
    [Activity(Failures.Pair), ActivityLimits(Parallelism = ActivityLimitsAttribute.OnePerCore, TimeoutHours = 12)]
    public PairingJob Pair(PairingJob job)
    {
        if (!store.Contains(job.Result))
        {
            var passages = miners.Use(
                (job.Miner, job.Texts),
                () => new PairingMiner(Load(job.Miner), store.Get<Article[]>(job.Texts)),
                pairing => pairing.Pair(decoded.Read(job.Recording), RoundModels.FirstFold(job.Recording), cancellation),
                (pairing, samples) => pairing.Pair(samples, 0, cancellation));
            store.Write(job.Result, file => JsonSerializer.Serialize(file, passages));
        }

        return job;
    }

    private RecordingMiner Load(MinerSpec spec) =>
        new(spec.Open(store), device, pronouncers.Of(spec.Language, spec.Profile), store.Get<string[]>(spec.Texts))
        {
            TrialRepeats = 3,
        };

    private void Keep<T>(MiningJob job, T result) => store.Write(job.Result, file => JsonSerializer.Serialize(file, result));

    /// <summary>A miner with its index, which goes when the mining itself begins.</summary>
    private sealed class PairingMiner(RecordingMiner miner, IReadOnlyList<Article> texts) : IDisposable
    {
        private readonly PassageSearch search = miner.IndexOf(texts);

        public List<Article> Pair(IEnumerable<float[]> samples, int firstFold, CancellationToken stop) =>
            miner.Pair(samples, search, firstFold, stop);

        public void Dispose() => miner.Dispose();
    }
}
