using Mining.Corpus.Cataloguing;
using Mining.Text;
using Mining.Web;
using Mining.Workflows.Configuration;
using Mining.Workflows.Running;

namespace Mining.Workflows.Crawling;

/// <summary>Visits the addresses of a site, feed or sitemap, and records what each holds and where it leads.</summary>
internal sealed class SiteCrawl(StepContext context, Source source)
{
    private readonly PoliteClient client = context.Workspace.Web.For(source);
    private readonly Frontier frontier = context.Catalogue.Frontier;
    private readonly Pages pages = context.Catalogue.Pages;
    private readonly Uri start = new(source.Address);

    public async Task<OpenSource> OpenAsync()
    {
        var result = await FetchAsync(source.Address);
        if (result is FetchResult.Media)
        {
            throw new InputException($"{source.Address} is a media file, not a site, feed or sitemap.");
        }

        if (result is FetchResult.Forbidden)
        {
            context.Progress.Tell($"{source.Address}: the site's robots.txt forbids it, so it is skipped.");
        }

        var landing = result.Address == start ? null : result.Address;
        var scope = new SourceScope(start, landing);
        var named = scope.SitemapsToRead(await client.SitemapsAsync(result.Address, context.Cancellation));
        var usual = scope.SitemapsToRead([new Uri(result.Address, "/sitemap.xml")]);
        frontier.Add(
            source.Address, source.Address, (named.Count > 0 ? named : usual).Select(map => new Lead(map.AbsoluteUri, 0)));

        var opened = new OpenSource(source, landing, usual.Except(named).FirstOrDefault());
        frontier.SaveOpening(source.Address, new Opening(landing?.AbsoluteUri, opened.GuessedSitemap?.AbsoluteUri));
        Record(opened, source.Address, result);
        return opened;
    }

    public async Task VisitAsync(OpenSource opened, string address)
    {
        if (context.Catalogue.Audio.Contains(address))
        {
            // A link that holds audio is the download's to fetch, and only once.
            pages.SaveLinkedAudio(source.Address, address);
            frontier.MarkVisited(source.Address, address);
            return;
        }

        try
        {
            Record(opened, address, await FetchAsync(address));
        }
        catch (FetchException absent) when (absent.IsPermanent && address == opened.GuessedSitemap?.AbsoluteUri)
        {
            frontier.MarkVisited(source.Address, address);
        }
    }

    private static bool LeavesTheSite(SourceScope scope, Uri asked, Uri answered) =>
        !scope.Contains(answered) && answered.Host.Replace("www.", "") != asked.Host.Replace("www.", "");

    private static string PageAddress(Uri address) => WebAddress.Normalise(address).AbsoluteUri;

    private Task<FetchResult> FetchAsync(string address) =>
        client.GetAsync(new Uri(address), frontier.ValidatorsOf(source.Address, address).ToAsk(), context.Cancellation);

    /// <summary>The visit is marked last, so one that is cut short is made again in full.</summary>
    private void Record(OpenSource opened, string address, FetchResult result)
    {
        PageValidators? validators = null;
        if (result is FetchResult.Fetched fetched)
        {
            RecordDocument(opened, address, Document.Read(fetched.Bytes, fetched.ContentType, fetched.Address));
            validators = fetched.Validators.ToStored();
        }
        else if (result is FetchResult.Media { HasSound: true })
        {
            pages.SaveLinkedAudio(source.Address, address);
        }

        frontier.MarkVisited(source.Address, address, validators);
    }

    private void RecordDocument(OpenSource opened, string address, Document document)
    {
        var scope = new SourceScope(start, opened.Landing);
        if (document is WebPage
            && (address == opened.GuessedSitemap?.AbsoluteUri || LeavesTheSite(scope, new Uri(address), document.Address)))
        {
            return;
        }

        frontier.Add(source.Address, address, LinkCosts.Of(document, scope.LinksToFollow(document)));
        var newAudio = document switch
        {
            WebPage page => pages.Save(source.Address, address, new Page(
                PageAddress(page.Address), page.Title, page.Author, page.Text,
                [.. page.Audio.Select(audio => audio.AbsoluteUri)])),
            Feed feed => pages.SaveEpisodes(source.Address, address,
            [
                .. feed.Episodes.Where(episode => episode.Audio is not null).Select(episode => new Page(
                    PageAddress(episode.Link ?? feed.Address), episode.Title, episode.Author, episode.Text,
                    [episode.Audio!.AbsoluteUri])),
            ]),
            _ => false,
        };
        if (newAudio)
        {
            frontier.Reward(source.Address, address);
        }
    }
}
