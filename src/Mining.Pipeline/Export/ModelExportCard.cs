using static System.FormattableString;

namespace Mining.Pipeline.Export;

/// <summary>What an exported recogniser is and learned from: the content of its <c>export.json</c>.</summary>
/// <param name="Language">The language of its words.</param>
/// <param name="Round">The round that trained it. 0 is the seed.</param>
/// <param name="Sha256">Of <c>model.onnx</c>.</param>
/// <param name="LearnedFrom">The languages of its speech, with those of its seed.</param>
/// <param name="Hours">The speech of its last training.</param>
/// <param name="PhoneError">On held-out mined segments, in percent. Null for the seed.</param>
/// <param name="Tokens">The lines of <c>tokens.txt</c>.</param>
/// <param name="Words">The vocabulary of the language model.</param>
public sealed record ModelExportCard(
    string Language,
    int Round,
    string Sha256,
    IReadOnlyList<string> LearnedFrom,
    double Hours,
    double? PhoneError,
    int Tokens,
    int Words)
{
    public string Format { get; } = ModelExport.Format;

    /// <summary>Of this card and of the layout of the export's files.</summary>
    public int Version { get; } = 1;

    internal string[] Page() =>
    [
        "# Model card",
        "",
        "A recogniser that Mining wrote: a CTC model of phones, with a lexicon and an n-gram model.",
        "",
        "| language | round | tokens | words | learned from | hours of its last training |",
        "| --- | --- | --- | --- | --- | --- |",
        Invariant($"| {Language} | {Round} | {Tokens} | {Words} | {string.Join(", ", LearnedFrom)} | {Hours:F2} |"),
        "",
        Round == 0
            ? "This is the seed. It has not learned from the workspace's recordings."
            : "It learned from the workspace's segments, which are model-labelled but for those that a person checked.",
        .. PhoneError is { } error
            ? [Invariant($"On held-out segments it makes {error:F1}% phone errors. Those are easy speech, so expect more.")]
            : Array.Empty<string>(),
        "",
        "The licences of the workspace's sources, and of the seed's speech, may reach this model. The data card of a corpus",
        "export lists the former. The lexicon and the language model hold words and phrases of the crawled pages.",
        "",
        "| file | holds |",
        "| --- | --- |",
        "| `model.onnx` | Takes `features`, and gives `outputs`: CTC log probabilities, a row for each frame. |",
        "| `tokens.txt` | Each token and its column of `outputs`. `<blk>` is the blank. |",
        "| `features.json` | The settings of the features. Mining's page on exports gives the steps. |",
        "| `lexicon.txt` | A word and its tokens on each line. |",
        "| `lm.arpa` | The n-gram model. |",
    ];
}
