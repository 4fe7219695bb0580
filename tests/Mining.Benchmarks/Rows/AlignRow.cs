namespace Mining.Benchmarks.Rows;

internal static class AlignRow
{
    public static void Run(Bench bench, int hours)
    {
        var (archive, export, work) = (bench.ArchiveOf(hours), bench.Scratch("aligned"), $"align on {hours} h");
        var floor = Timed.MedianOf(
            hours == 1 ? 3 : 1,
            () => Timed.Run("ffmpeg", ["-nostdin", "-i", archive.Audio, "-ac", "1", "-ar", "16000", "-f", "null", "-"]));
        var align = bench.MiningInParts("align", archive.Audio, archive.Text, "--language", "en", "--out", export);
        var ratio = align.Seconds / floor;
        var figure = $"{ratio:F1} times ffmpeg ({align.Seconds:F1} s, {floor:F1} s)";
        if (hours == 1)
        {
            bench.HourRatio = ratio;
            bench.Report(work, figure, "at most 10, and the goal is 4", ratio <= 10);
        }
        else
        {
            var growth = ratio / bench.HourRatio;
            bench.Report(
                work, growth is null ? figure : $"{figure}, {growth:F2} times the ratio of one hour", "at most 1.2 times that",
                growth is null ? null : growth <= 1.2);
        }

        bench.Report($"{work}, memory", $"{align.Gibibytes:F2} GiB", "at most 1", align.Gibibytes <= 1);
        var scores = archive.Score(Path.Combine(export, "manifest.jsonl"));
        bench.Report(
            $"{work}, labels", scores is var (found, errors) ? $"yield {found}%, label errors {errors}%" : "not scored",
            "at least 75 and at most 1.5", scores is null ? null : scores is ( >= 75, <= 1.5));
    }
}
