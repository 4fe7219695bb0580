using System.Globalization;
using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Pipeline.Crawl;
using Mining.Web.Documents;

namespace Mining.Cli.Commands;

internal static class InspectCommand
{
    private static readonly Argument<string> Target = new("URL|FILE")
    {
        Description = "A page, feed or sitemap. For a saved file nothing is requested.",
    };

    private static readonly Option<string> SavedFrom = new("--url")
    {
        Description = "The address that the file was saved from, by default the one that a page gives as its own.",
        HelpName = "BASE",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Target, SavedFrom, SharedOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var (document, notes) = await Inspection.OfAsync(
            call.GetRequiredValue(Target), call.GetValue(SavedFrom), call.GetRequiredValue(SharedOptions.Workspace),
            cancellation);
        Console.WriteLine(call.GetValue(SharedOptions.Json)
            ? ReadableJson.Line(ForPrograms(document))
            : string.Join('\n', ForPeople(document).Select(Printable.Line)));
        foreach (var note in notes)
        {
            Console.Error.WriteLine(Printable.Line(note));
        }
    }

    private static IEnumerable<string> Written(IEnumerable<Uri> addresses) => addresses.Select(address => address.AbsoluteUri);

    private static List<Episode> WithAudio(Feed feed) => [.. feed.Episodes.Where(episode => episode.Audio is not null)];

    private static string Day(DateOnly? date) => date?.ToString("O", CultureInfo.InvariantCulture) ?? "";

    private static object ForPrograms(Document document) => document switch
    {
        WebPage page => new { page.Title, page.Author, page.Text, Audio = Written(page.Audio) },
        Feed feed =>
            new { Episodes = WithAudio(feed).Select(episode => new { episode.Title, Audio = episode.Audio!.AbsoluteUri }) },
        Sitemap map => new { Pages = Written(map.Pages), Sitemaps = Written(map.Sitemaps) },
        _ => new { },
    };

    private static IEnumerable<string> ForPeople(Document document) => document switch
    {
        WebPage page =>
        [
            $"Title:  {page.Title}", $"Author: {page.Author}", $"Date:   {Day(page.Date)}",
            .. Written(page.Audio).DefaultIfEmpty("none").Select(audio => $"Audio:  {audio}"), "", .. page.Text.Split('\n'),
        ],
        Feed feed =>
        [
            $"Feed: {feed.Title}",
            $"{Printable.Count(WithAudio(feed).Count, "episode")} with audio, of {Printable.Count(feed.Episodes.Count, "item")}.",
            .. WithAudio(feed).SelectMany(episode => Written(new[] { episode.Audio, episode.Transcript }.OfType<Uri>())
                .Select(address => $"  {address}").Prepend($"{Day(episode.Date)} {episode.Title}".Trim())),
            .. feed.Next is { } next ? [$"Next page: {next.AbsoluteUri}"] : Array.Empty<string>(),
        ],
        Sitemap map =>
        [
            $"Sitemap: {Printable.Count(map.Pages.Count, "page")}, {Printable.Count(map.Sitemaps.Count, "further sitemap")}.",
            .. Written(map.Sitemaps.Concat(map.Pages)),
        ],
        _ => [],
    };
}
