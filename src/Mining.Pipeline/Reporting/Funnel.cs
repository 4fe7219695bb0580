using Mining.Corpus.Cataloguing;
using Mining.Corpus.Reviewing;
using Mining.Pipeline.Mine;
using Mining.Speech.Audio;
using Mining.Speech.Segmentation;

namespace Mining.Pipeline.Reporting;

/// <summary>Audio that did not reach a stage, why, and what would help.</summary>
public sealed record FunnelLoss(double Seconds, string Cause, string Remedy);

/// <summary>The audio that reached a stage, and what was lost since the stage before.</summary>
public sealed record FunnelStage(string Name, double Seconds, IReadOnlyList<FunnelLoss> Losses)
{
    public double Hours => Math.Round(Seconds / 3600, 4);
}

/// <summary>Where the audio went, from found to accepted. Each stage is the next one and the losses between them.</summary>
public static class Funnel
{
    private const string NoTextRemedy =
        "Put a text of the same name beside the audio, or add a source of texts with 'search_texts: true'.";

    private const string FarRemedy =
        "See what text a page gives with 'mining inspect'. Set 'text_xpath' if it is the wrong part, or 'search_texts: true' "
        + "if the words are on other pages. Check 'language'.";

    public static IReadOnlyList<FunnelStage> Of(Catalogue catalogue)
    {
        var (counts, downloaded) = (new YieldCounts(catalogue), catalogue.Recordings.Total());
        var round = catalogue.Rounds.Current()?.Number;
        var segments = new CorpusTotals(catalogue).By(Facet.Length).ToLookup(total => total.Verdict, total => total.Seconds);
        double Counted(string field) =>
            round is { } number ? catalogue.Diagnostics().Sum(number, field) * Features.FrameSeconds : 0;
        var (near, far) = (Counted(nameof(RecordingDiagnostics.NearFrames)), Counted(nameof(RecordingDiagnostics.FarFrames)));
        var (textless, unmined) = (new RecordingGroups(catalogue).WithoutText(), counts.NotMined(round));
        var stages = new Stack<FunnelStage>();
        var seconds = segments[Verdict.Accepted].Sum();
        void Add(string name, params FunnelLoss[] losses)
        {
            stages.Push(new FunnelStage(name, Math.Round(seconds, 2), [.. losses.Where(loss => loss.Seconds >= 0.5)
                .Select(loss => loss with { Seconds = Math.Round(loss.Seconds, 2) })]));
            seconds += losses.Sum(loss => loss.Seconds);
        }

        Add(
            "accepted",
            new(segments[Verdict.ToCheck].Sum(), "a word or two are in doubt",
                "Check them in 'mining review', or raise 'max_label_error'."),
            new(segments[Verdict.Rejected].Sum(), "too many words differ, or there is no safe cut",
                "Train more 'rounds'. 'mining language check' shows numbers and abbreviations that cannot be read."));
        Add("matched", new FunnelLoss(near, "the text leaves it out or words it otherwise, or the model does not know it yet",
            "Train more 'rounds', use a closer transcript, or try another 'model'."));
        Add(
            "near some text",
            new(textless.Seconds, $"{Recordings(textless.Count)} with no text, counted whole", NoTextRemedy),
            new(near + far > 0 ? far : Counted(RecordingDiagnostics.GarbageFramesField),
                "no text of its recording has these words", FarRemedy));
        Add(
            "speech",
            new(unmined.Seconds, $"{Recordings(unmined.Count)} not mined yet",
                "'mining run' mines them, and tries failed ones again."),
            new(Math.Max(0, downloaded.Seconds - unmined.Seconds - seconds), "silence, music and noise", ""));
        Add("downloaded", [.. NotDownloaded(counts, downloaded.Seconds / Math.Max(1, downloaded.Count))]);
        Add("found");
        return [.. stages];
    }

    /// <summary>One sentence on why a finished round has accepted nothing. Null if it has accepted something.</summary>
    public static string? WhyNothing(Catalogue catalogue)
    {
        if (catalogue.Rounds.Current() is null || catalogue.Segments.Count().Accepted > 0)
        {
            return null;
        }

        var losses = Of(catalogue).SelectMany(stage => stage.Losses).Where(loss => loss.Remedy.Length > 0);
        return (losses.MaxBy(loss => loss.Seconds), catalogue.Recordings.Total().Count) switch
        {
            ({ } most, _) => $"Nothing was accepted, mostly for this cause: {most.Cause}. {most.Remedy}",
            (_, > 0) => "Nothing was accepted, because the recordings hold no speech.",
            _ when catalogue.Failures.Count() > 0 => "Nothing was accepted, because no audio could be read. See the failures.",
            _ => "Nothing was accepted, because the sources gave no audio. Check 'sources', or try 'mining inspect' on a page.",
        };
    }

    private static string Recordings(int count) => FormattableString.Invariant($"{count:N0} recording{(count == 1 ? "" : "s")}");

    /// <summary>A file whose length no feed declares counts as long as the downloaded ones are on average.</summary>
    private static IEnumerable<FunnelLoss> NotDownloaded(YieldCounts counts, double meanSeconds) =>
        from kind in counts.NotDownloaded()
        let seconds = Math.Max(1, kind.Seconds + ((kind.Count - kind.Declared) * meanSeconds))
        let files = $"{Recordings(kind.Count)}{(kind.Declared < kind.Count ? " (length estimated)" : "")}"
        select kind.HasFailed ? new(seconds, $"{files} failed to download", "See the failures, and run 'mining retry'.")
            : kind.IsForbidden ? new(seconds, $"{files} forbidden by robots.txt or an opt-out", "Ask the site's owner.")
            : new FunnelLoss(seconds, $"{files} still waiting", "Run again, or raise 'gb_per_run' and 'hours_per_run'.");
}
