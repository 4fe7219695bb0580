namespace Mining.Benchmarks.Rows;

internal static class AlignRow
{
    public static void Run(Bench bench, int hours)
    {
        var (archive, export, work) = (bench.ArchiveOf(hours), "", $"align on {hours} h");

        // A machine's speed wanders, so the two take turns, and the pair with the median ratio counts.
        var pairs = Enumerable.Range(0, hours == 1 ? 5 : 1).Select(turn =>
        {
            var floor = Timed.Run("ffmpeg", ["-nostdin", "-i", archive.Audio, "-ac", "1", "-ar", "16000", "-f", "null", "-"]);
            export = bench.Scratch("aligned");
            string[] arguments = ["align", archive.Audio, archive.Text, "--language", "en", "--out", export];
            var align = turn == 0 ? bench.MiningInParts(arguments) : bench.Mining(arguments);
            return (Ratio: align.Seconds / floor.Seconds, Align: align, Floor: floor);
        }).ToList().OrderBy(pair => pair.Ratio).ToList();
        var (ratio, own, baseline) = pairs[pairs.Count / 2];
        var range = pairs.Count > 1 ? $"; {pairs[0].Ratio:F2} to {pairs[^1].Ratio:F2} in {pairs.Count} turns" : "";
        bench.Report(
            work, $"{ratio:F2} times ffmpeg ({own.Seconds:F1} s, {baseline.Seconds:F2} s{range})", "at most 4", ratio <= 4);
        var mebibytes = 1024 * pairs.Max(pair => pair.Align.Gibibytes);
        bench.Report($"{work}, memory", $"{mebibytes:F0} MiB", "at most 512", mebibytes <= 512);
        var scores = archive.Score(Path.Combine(export, "manifest.jsonl"));
        bench.Report(
            $"{work}, labels", scores is var (found, errors) ? $"yield {found}%, label errors {errors}%" : "not scored",
            "at least 95 and at most 0.3", scores is null ? null : scores is ( >= 95, <= 0.3));
    }
}
