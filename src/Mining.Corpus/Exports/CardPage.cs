using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Mining.Corpus.Exports;

/// <summary>The data card in Markdown, under the header that the Hugging Face Hub reads.</summary>
internal static partial class CardPage
{
    public static string Of(DataCard card) => string.Join('\n', Lines(card)) + "\n";

    private static IEnumerable<string> Lines(DataCard card) =>
    [
        "---",
        $"language: {ReadableJson.Line(card.Language.Split('-', StringSplitOptions.RemoveEmptyEntries).Take(1))}",
        $"license: {(card.Sources.Any(source => source.Licence.Length > 0) ? "other" : "unknown")}",
        "task_categories: [automatic-speech-recognition]",
        "annotations_creators: [machine-generated]",
        .. card.Format == ExportFormat.Parquet ? DataFiles(card) : [],
        "---",
        "",
        "# Data card",
        "",
        card.MachineLabelled is { Segments: > 0 }
            ? "Speech that Mining cut from recordings. Some or all of it has no text behind it, and two recognisers labelled it."
            : "Speech that Mining cut from recordings, and labelled from the texts that were published with them.",
        "",
        .. card.Increment is { } increment ? [increment.Sentence(), ""] : Array.Empty<string>(),
        "| language | format | round | segments | hours | speakers | recordings |",
        "| --- | --- | --- | --- | --- | --- | --- |",
        Invariant($"| {Plain(card.Language)} | {card.Format} | {card.Round} | {card.Segments} | {Hours(card.Seconds)} ")
            + Invariant($"| {card.Speakers} | {card.Recordings} |"),
        "",
        "## Labels",
        "",
        string.Join("\n\n", card.Estimates().Select(Plain)),
        "",
        "The segments are model-labelled, but for those that a person has checked. An estimate is Mining's own, for all that the",
        "round accepted, and says nothing of segments with another verdict. Speakers and tags are a model's guesses too.",
        "",
        "## Sources and licences",
        "",
        "| source | licence | segments | hours | first page | last page |",
        "| --- | --- | --- | --- | --- | --- |",
        .. card.Sources.Select(source =>
            $"| {Plain(source.Source)} | {(source.Licence.Length > 0 ? Plain(source.Licence) : "not recorded")} "
            + Invariant(
                $"| {source.Segments} | {Hours(source.Seconds)} | {Plain(source.FirstDate)} | {Plain(source.LastDate)} |")),
        "",
        "A licence is what was recorded for the source, and Mining has not checked it. Where none is recorded, assume none.",
        .. Table("Verdicts", "verdict", card.Verdicts),
        .. Table("Conditions", "tag", card.Tags),
        .. Table("Sides", "side", card.Sides),
        .. Table("Left out", "segments that are not here", card.LeftOut),
    ];

    /// <summary>Tells the Hub and <c>load_dataset</c> which files make each split. They call dev "validation".</summary>
    private static IEnumerable<string> DataFiles(DataCard card) =>
    [
        "configs:",
        "- config_name: default",
        "  data_files:",
        .. card.Sides.Count == 0 ? ["  - {split: train, path: \"*.parquet\"}"] : Array.Empty<string>(),
        .. card.Sides.Where(side => side.Segments > 0).Select(
            side => $"  - {{split: {(side.Name == Split.Dev ? "validation" : side.Name)}, path: \"{side.Name}/*.parquet\"}}"),
    ];

    private static IEnumerable<string> Table(string title, string column, IReadOnlyList<Share> shares) => shares.Count == 0 ? [] :
    [
        "",
        $"## {title}",
        "",
        $"| {column} | segments | hours |",
        "| --- | --- | --- |",
        .. shares.Select(share => Invariant($"| {Plain(share.Name)} | {share.Segments} | {Hours(share.Seconds)} |")),
    ];

    private static string Hours(double seconds) => Invariant($"{seconds / 3600:F3}");

    /// <summary>Text that no renderer takes for markup, HTML or the end of a cell.</summary>
    private static string Plain(string text) =>
        Markup().Replace(text.ReplaceLineEndings(" "), mark => Invariant($"&#{(int)mark.Value[0]};"));

    [GeneratedRegex(@"[\\`*\[\]<>&|~$]|\b_|_\b")]
    private static partial Regex Markup();
}
