using System.Text.Json.Serialization;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Speech.Segmentation;

namespace Mining.Pipeline.Mine;

/// <summary>One recording to mine. Its audio, articles, the crawled texts and the models are keys of the file store.</summary>
/// <param name="Inputs">Stands for all that decides the result, but for the other pages' texts, which only supply
/// competitors.</param>
/// <param name="Strictness">Null asks for a trial, from which the round's strictness is then chosen.</param>
internal sealed record MiningJob(
    string Address, string Recording, string Articles, int Round,
    [property: JsonPropertyName("Listeners")] MinerSpec Miner, string Inputs, int? Strictness) : IWorkItem
{
    [JsonIgnore]
    public string Key => KeyOf(Inputs, Strictness);

    /// <summary>Where its result waits until the catalogue has it.</summary>
    [JsonIgnore]
    public string Result => $"{Key}.json";

    public static string KeyOf(string inputs, int? strictness) =>
        FileStore.KeyOfInputs(inputs, FormattableString.Invariant($"{strictness}"));
}

internal sealed record MiningResult(
    IReadOnlyList<Segment> Segments, [property: JsonPropertyName("Findings")] RecordingDiagnostics Diagnostics)
{
    /// <summary>Null from a worker of a release that found none.</summary>
    public IReadOnlyList<TrainingSpan>? TrainingSpans { get; init; }
}
