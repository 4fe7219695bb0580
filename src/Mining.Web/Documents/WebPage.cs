using Mining.Web.Pages;

namespace Mining.Web.Documents;

/// <summary>An HTML page. A title, author or text that it lacks is empty.</summary>
/// <param name="Address">Where the page was fetched.</param>
/// <param name="Title">The headline, without the site's name.</param>
/// <param name="Author">The author's name, or several with commas between them.</param>
/// <param name="Text">The article below the headline, one paragraph a line.</param>
/// <param name="Audio">One absolute address for each recording.</param>
/// <param name="Links">All its links, whether within the source or not: <see cref="SourceScope"/> chooses.</param>
public sealed record WebPage(
    Uri Address, string Title, string Author, string Text, IReadOnlyList<Uri> Audio, IReadOnlyList<Link> Links)
    : Document(Address)
{
    /// <summary>The day of publication.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The address that it gives as its own.</summary>
    public Uri? Canonical { get; init; }

    public PageSignature Likeness { get; init; } = new("", "");

    internal LinkedResources Annexes { get; init; } = LinkedResources.None;
}
