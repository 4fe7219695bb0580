using Mining.Corpus.Cataloguing;
using Mining.Web.Documents;
using Mining.Web.Fetching;

namespace Mining.Pipeline.Crawl;

/// <summary>
/// Decides what a document's <c>noindex</c> means for the articles that its address gave before. The same article, now marked,
/// has opted out. Another page in its place, as for maintenance or consent, says nothing of them, marked or not.
/// </summary>
internal sealed class OptOutCheck(Catalogue catalogue, string source, string foundIn)
{
    private const int ShortestText = 100;

    private readonly OptOuts optOuts = new(catalogue);
    private readonly Lazy<IReadOnlyList<(string Audio, string Title, string Text)>> earlier =
        new(() => new OptOuts(catalogue).ArticlesFoundIn(foundIn));

    public bool HasArticles => earlier.Value.Count > 0;

    /// <summary>Begins or ends the opt-out that a document asks for, and tells whether the document may be used.</summary>
    /// <param name="address">Its own, after redirects.</param>
    public bool Admits(Document document, string address)
    {
        var page = document as WebPage;
        bool IsSame() => page is null || !HasArticles || earlier.Value.Any(article =>
            page.Audio.Any(audio => audio.AbsoluteUri == article.Audio)
            || (article.Text.Length < ShortestText && article.Title.Length > 0 && article.Title == page.Title)
            || TextChange.Of(article.Text, page.Text).IsSameArticle);
        if (document is not Sitemap && document.Directives.HasFlag(CrawlDirectives.NoUse))
        {
            // A reservation of mining rights is deliberate, wherever it stands.
            if (document.Directives.HasFlag(CrawlDirectives.Reserved) || IsSame())
            {
                optOuts.Begin(source, foundIn, address);
            }
            else if (!optOuts.Covers(foundIn, foundIn))
            {
                catalogue.UpstreamChanges.Note(foundIn, UpstreamChangeKind.Placeholder);
            }

            return false;
        }

        if (optOuts.Covers(foundIn, address))
        {
            var isSame = IsSame();
            if (!isSame && page!.Audio.Count == 0)
            {
                return false;
            }

            optOuts.End(foundIn, address, restores: isSame);
        }

        catalogue.UpstreamChanges.Clear(foundIn, UpstreamChangeKind.Placeholder);
        return true;
    }

    /// <summary>Whether an article had the text of one of its parts that now opt out.</summary>
    public bool HadAnyOf(IReadOnlyList<string?> optedOutParts) => optedOutParts.Any(part =>
        earlier.Value.Any(article => part is null || TextChange.Of(article.Text, part).IsSameArticle));
}
