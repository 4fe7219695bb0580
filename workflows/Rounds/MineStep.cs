using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>One recording to mine. Its audio, articles, the crawled texts and the models are keys of the file store.</summary>
/// <param name="Key">Stands for all that decides the result, but for the other pages' texts, which only supply rivals.</param>
internal sealed record MiningJob(
    string Address, string Recording, string Articles, string Texts, int Round, RoundModels Models, string Key, string Language)
    : IItem
{
    /// <summary>Where the segments wait until the catalogue has them.</summary>
    public string Result => $"{Key}.json";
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
        if (context.Store.Contains(job.Result))
        {
            return job;
        }

        var articles = context.Store.Get<Article[]>(job.Articles);
        var found = articles.Length == 0 ? [] : context.Miners.Use(job, miner => miner.Mine(
            context.Store.PathOf(job.Recording),
            [.. articles.Select(article => article.Text)],
            RoundModels.FirstJudge(job.Recording),
            context.Cancellation));
        context.Store.Write(job.Result, file => JsonSerializer.Serialize(file, found.Select(segment => new Segment
        {
            Recording = job.Recording,
            Page = articles[segment.Article].Page,
            StartSample = segment.Start,
            EndSample = segment.End,
            Text = segment.Text,
            OriginalText = segment.OriginalText,
            Verdict = Enum.Parse<Verdict>(segment.Verdict.ToString()),
            Reason = segment.Reason,
            Confidence = segment.Confidence,
            Voice = segment.Voice,
        })));
        return job;
    }
}
