using System.Text.Json.Serialization;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>One recording to label. Its key stands for all that decides its segments, but for the crawled text.</summary>
internal sealed record AgreementJob(
    string Address, UntranscribedRecording Recording, int Pass,
    [property: JsonPropertyName("Listeners")] PairSpec Spec, int Strictness, string Key) : IWorkItem
{
    /// <summary>Where its result waits until the catalogue has it.</summary>
    [JsonIgnore]
    public string Result => $"{Key}.json";
}

internal sealed record AgreementResult(IReadOnlyList<Segment> Segments, double SpeechSeconds);

/// <param name="HeldOut">The key of the <see cref="HeldOutRecording"/>s.</param>
internal sealed record TrialJob([property: JsonPropertyName("Listeners")] PairSpec Spec, string HeldOut);
