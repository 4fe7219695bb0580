using Mining.Corpus.Exports;
using Mining.Pipeline.Export;

namespace Mining.Cli.Display;

/// <summary>What an export holds and lacks, where it is, and how far its labels can be trusted.</summary>
internal static class ExportSummary
{
    public static string Of(DataCard card, string folder)
    {
        string[] lines =
        [
            $"Wrote {Amount(card.Segments, card.Seconds)} to {Path.GetFullPath(folder)}",
            .. card.Sides.Select(side => $"  {side.Name}: " + (side.Segments > 0
                ? Amount(side.Segments, side.Seconds)
                : "empty, for want of speakers with recordings of their own")),
            .. card.LeftOut.Select(share => $"Left out {Amount(share.Segments, share.Seconds)} {share.Name}."),
            .. new[] { card.Changes }.OfType<ExportChanges>().Select(Since),
            .. new[] { card.Increment?.Sentence() }.OfType<string>(),
            .. card.Estimates(),
        ];
        return string.Join(Environment.NewLine, lines.Select(Printable.Line));
    }

    public static string Of(ModelExportCard model, string folder) => Printable.Line(
        $"Wrote {(model.Round == 0 ? "the seed" : $"the model of round {model.Round}")}, "
        + $"with {Printable.Count(model.Words, "word")}, to {Path.GetFullPath(folder)}");

    public static string Of(IReadOnlyDictionary<Verdict, int> words, string folder) => Printable.Line(
        $"Wrote the times of {Printable.Count(words.Values.Sum(), "word")} to {Path.GetFullPath(folder)}: "
        + $"{words.GetValueOrDefault(Verdict.Accepted)} accepted, {words.GetValueOrDefault(Verdict.ToCheck)} to check, "
        + $"{words.GetValueOrDefault(Verdict.Rejected)} rejected.");

    private static string Since(ExportChanges changes) =>
        $"Since the last export here: {Printable.Count(changes.Added.Count, "segment")} added, {changes.Withdrawn.Count} "
        + $"withdrawn, {changes.Changed.Count} changed. {Printable.Count(changes.FilesWritten, "file")} written, "
        + $"{changes.FilesKept} kept.";

    private static string Amount(int segments, double seconds) =>
        $"{Printable.Count(segments, "segment")} ({Printable.Duration(seconds)})";
}
