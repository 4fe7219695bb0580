namespace Mining.Cli.Tests.Manual;

public sealed class LinkTests
{
    [Fact]
    public void Every_link_within_the_manual_leads_to_a_file_and_a_heading()
    {
        var links = Checkout.Pages.SelectMany(page => Markdown.Links(Checkout.Read(page)), (page, link) => (page, link))
            .Where(found => !found.link.Contains(':')).ToList();

        var dead = links.Where(found => !Leads(found.page, found.link)).Select(found => $"{found.page}: {found.link}").ToList();

        Assert.NotEmpty(links);
        Assert.True(dead.Count == 0, string.Join(Environment.NewLine, dead));
    }

    private static bool Leads(string page, string link)
    {
        var parts = link.Split('#');
        var target = Checkout.PathOf(parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]));
        return Path.Exists(target) && (parts.Length == 1 || Markdown.Anchors(Checkout.Read(target)).Contains(parts[1]));
    }
}
