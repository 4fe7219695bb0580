using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Workspaces;

namespace Mining.Cli.Display;

/// <summary>The last lines of a run: what it changed, and what changed at the sources.</summary>
internal static class NightReport
{
    /// <summary>The exit code of <see cref="Strict"/>.</summary>
    private const int Worse = 3;

    private const int ChangesShown = 20;

    public static readonly Option<bool> Strict = new("--strict")
    {
        Description = "Exit with 3 after new failures, new losses at a source, or a corpus that has shrunk. For alerts.",
    };

    /// <summary>Writes the lines, and gives the exit code.</summary>
    public static int Write(Workspace workspace, bool isStrict)
    {
        var (catalogue, night) = (workspace.Catalogue, workspace.Catalogue.Nights.Latest(1)[0]);
        Console.WriteLine();
        Console.WriteLine(NightSummary.Of(night, CrawlSummary.PageNoun(workspace)));
        WriteChanges(catalogue);
        var (failures, lost) =
            (catalogue.Failures.CountOfLatestRun(), night.Before.AcceptedSeconds - night.After.AcceptedSeconds);
        var losses = catalogue.UpstreamChanges.All()
            .Count(change => change.IsNew && change.Kind != UpstreamChangeKind.Superseded);
        string?[] alerts =
        [
            failures > 0 ? Printable.Count(failures, "new failure") : null,
            losses > 0 ? $"{Printable.Count(losses, "new change")} for the worse at the sources" : null,
            lost > 0 ? $"the corpus has shrunk by {Printable.Duration(lost)}" : null,
        ];
        if (!isStrict || alerts.All(alert => alert is null))
        {
            return 0;
        }

        Console.Error.WriteLine($"{Strict.Name}: {string.Join(", ", alerts.OfType<string>())}.");
        return Worse;
    }

    public static void WriteChanges(Catalogue catalogue)
    {
        var (changes, count) = (catalogue.UpstreamChanges.All(ChangesShown), catalogue.UpstreamChanges.Count());
        if (count == 0)
        {
            return;
        }

        Console.WriteLine();
        Console.WriteLine("Changes at the sources:");
        foreach (var change in changes)
        {
            Console.WriteLine(Printable.Line($"  {change.Address}{(change.IsNew ? " (new)" : "")}"));
            Console.WriteLine($"    {Sentence(change.Kind)}");
        }

        if (count > changes.Count)
        {
            Console.WriteLine($"  and {count - changes.Count} more: 'mining status --json' lists them all.");
        }
    }

    public static object ForJson(Catalogue catalogue) => catalogue.UpstreamChanges.All().Select(change => new
    {
        change.Address,
        Kind = JsonNamingPolicy.SnakeCaseLower.ConvertName(change.Kind.ToString()),
        New = change.IsNew,
        Detail = Sentence(change.Kind),
    });

    private static string Sentence(UpstreamChangeKind kind) => kind switch
    {
        UpstreamChangeKind.TextLost =>
            "It has lost some or all of its text. The earlier text is kept, unless you run with --accept-changes.",
        UpstreamChangeKind.AudioLost => "It no longer has its recording. The recording and its segments are kept.",
        UpstreamChangeKind.AudioReplaced =>
            "It holds shorter or other audio. The earlier recording is kept, unless you run with --accept-changes.",
        UpstreamChangeKind.Placeholder =>
            "Another page, marked noindex, stands in its place. The article and its segments are kept.",
        UpstreamChangeKind.Superseded =>
            "Its audio and its text have both changed. The earlier recording is kept under this address.",
        _ => "It has opted out. Its segments are withheld until the opt-out ends, and 'mining forget' deletes them.",
    };
}
