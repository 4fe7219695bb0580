using System.Text.Json;
using System.Text.Json.Serialization;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Speech.Calibrating;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>One recording to mine. Its audio, articles, the crawled texts and the models are keys of the file store.</summary>
/// <param name="Inputs">Stands for all that decides the reading, but for the other pages' texts, which only supply
/// rivals.</param>
/// <param name="Strictness">Null asks for a trial, from which the round's strictness is then chosen.</param>
internal sealed record MiningJob(
    string Address, string Recording, string Articles, int Round, Listeners Listeners, string Inputs, int? Strictness) : IItem
{
    [JsonIgnore]
    public string Key => KeyOf(Inputs, Strictness);

    /// <summary>Where its result waits until the catalogue has it.</summary>
    [JsonIgnore]
    public string Result => $"{Key}.json";

    public static string KeyOf(string inputs, int? strictness) =>
        FileStore.KeyOfInputs(inputs, FormattableString.Invariant($"{strictness}"));
}

internal sealed record MiningResult(IReadOnlyList<Segment> Segments, Findings Findings)
{
    /// <summary>Null from a worker of a release that found none.</summary>
    public IReadOnlyList<Speech.Cutting.TrainingSpan>? TrainingSpans { get; init; }
}

/// <summary>Decodes, matches, cuts and checks one recording. It uses the file store and no catalogue.</summary>
internal static class MineStep
{
    public static readonly Step<MiningJob, MiningJob> Mine = new("mine", MineRecording)
    {
        Kind = WorkKind.Decode,
        Parallelism = Environment.ProcessorCount,
        TimeLimit = TimeSpan.FromHours(12),
    };

    private static MiningJob MineRecording(StepContext context, MiningJob job)
    {
        var store = context.Store;
        if (store.Contains(job.Result))
        {
            return job;
        }

        void Keep<T>(MiningJob done, T result) => store.Write(done.Result, file => JsonSerializer.Serialize(file, result));
        var articles = store.Get<Article[]>(job.Articles);
        if (articles.Length == 0)
        {
            Keep<object>(job, job.Strictness is null ? Trial.Sum([])
                : new MiningResult([], new Findings(0, 0, 0, 0, PageKind.Unrelated)));
            return job;
        }

        return context.Miners.Use(job.Listeners, miner =>
        {
            var reading = miner.Read(
                context.Decoded.Read(job.Recording),
                [.. articles.Select(article => article.Text)],
                job.Strictness,
                RoundModels.FirstJudge(job.Recording),
                context.Cancellation);

            // Cutting is cheap beside hearing, so a trial leaves the segments of every strictness that may be chosen.
            foreach (var level in job.Strictness is { } chosen ? [chosen] : Strictness.Levels)
            {
                var segments = reading.Segments(level)
                    .Select(found => found.ToCatalogue(job.Recording, articles[found.Article].Page));
                Keep(
                    job with { Strictness = level },
                    new MiningResult([.. segments], reading.Findings(level)) { TrainingSpans = reading.TrainingSpans });
            }

            if (job.Strictness is null)
            {
                Keep(job, reading.Trial);
            }

            return job;
        });
    }
}
