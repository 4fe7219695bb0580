using System.Text.Json;
using System.Text.Json.Serialization;
using Mining.Corpus.Cataloguing;
using Mining.Workflows.Running;

namespace Mining.Workflows.Agreeing;

/// <summary>One recording to label. Its key stands for all that decides its segments, but for the crawled text.</summary>
internal sealed record AgreementJob(
    string Address, UntranscribedRecording Recording, int Pass, PairListeners Listeners, int Strictness, string Key) : IItem
{
    /// <summary>Where its result waits until the catalogue has it.</summary>
    [JsonIgnore]
    public string Result => $"{Key}.json";
}

internal sealed record AgreementResult(IReadOnlyList<Segment> Segments, double SpeechSeconds);

/// <summary>
/// Has two recognisers hear one recording, and cuts out what they agree on. It uses the file store and no catalogue.
/// </summary>
internal static class AgreeStep
{
    public static readonly Step<AgreementJob, AgreementJob> Agree = new(Failures.Agree, Label)
    {
        Kind = WorkKind.Decode,
        Parallelism = Environment.ProcessorCount,
        TimeLimit = TimeSpan.FromHours(12),
    };

    private static AgreementJob Label(StepContext context, AgreementJob job)
    {
        var (store, (hash, page)) = (context.Store, job.Recording);
        if (!store.Contains(job.Result))
        {
            var (segments, speech) = context.Miners.Use(
                job.Listeners,
                () => job.Listeners.Open(context),
                pair => pair.Label(context.Decoded.Read(hash), job.Strictness, context.Cancellation));
            var result = new AgreementResult([.. segments.Select(found => found.ToCatalogue(hash, page))], speech);
            store.Write(job.Result, file => JsonSerializer.Serialize(file, result));
        }

        return job;
    }
}
