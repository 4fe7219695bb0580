using Mining.Corpus.Cataloguing;

namespace Mining.Cli.Display;

/// <summary>What a workspace has gathered, in one line.</summary>
internal static class CrawlSummary
{
    public static string WithHint(Catalogue catalogue) =>
        $"{Of(catalogue)}.{(catalogue.Failures.Count() > 0 ? " 'mining status' lists what failed." : "")}";

    public static string Of(Catalogue catalogue)
    {
        var recordings = catalogue.Recordings.Total();
        return $"{Printable.Count(catalogue.Pages.Count(), "page")}, {Printable.Count(recordings.Count, "recording")} " +
            $"({Printable.Duration(recordings.Seconds)}), " +
            Printable.Count(catalogue.Failures.Count(), "failure");
    }
}
