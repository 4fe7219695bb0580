namespace Mining.Web.Pages;

public sealed record Link(Uri Address, LinkKind Kind);

public enum LinkKind
{
    /// <summary>An anchor, a frame or a refresh.</summary>
    Anchor,

    /// <summary>The next page of a listing or an article.</summary>
    Next,

    Feed,
}
