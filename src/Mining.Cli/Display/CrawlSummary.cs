using Mining.Pipeline.Workspaces;

namespace Mining.Cli.Display;

/// <summary>What a workspace has gathered, in one line.</summary>
internal static class CrawlSummary
{
    public static string WithHint(Workspace workspace) =>
        $"{Of(workspace)}.{(workspace.Catalogue.Failures.Count() > 0 ? " 'mining status' lists what failed." : "")}";

    public static string Of(Workspace workspace)
    {
        var (catalogue, recordings) = (workspace.Catalogue, workspace.Catalogue.Recordings.Total());
        return $"{Printable.Count(catalogue.Pages.Count(), PageNoun(workspace))}, "
            + $"{Printable.Count(recordings.Count, "recording")} ({Printable.Duration(recordings.Seconds)}), "
            + Printable.Count(catalogue.Failures.Count(), "failure");
    }

    /// <summary>The catalogue keeps a folder's files as pages, which no user would call them.</summary>
    public static string PageNoun(Workspace workspace) =>
        workspace.Settings.Sources.All(source => source.IsFolder) ? "local file" : "page";
}
