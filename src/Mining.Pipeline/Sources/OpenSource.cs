using System.Text.Json.Serialization;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;

namespace Mining.Pipeline.Sources;

/// <summary>A source that has answered.</summary>
/// <param name="Landing">Where its address redirects to.</param>
/// <param name="GuessedSitemap">The usual place of a sitemap, when robots.txt does not promise one there.</param>
internal sealed record OpenSource(Source Source, Uri? Landing = null, Uri? GuessedSitemap = null)
{
    /// <summary>The last audio address that was handed out, while downloads are under way.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? After { get; init; }
}

/// <summary>A page to visit or audio to download, and the source that led to it.</summary>
internal sealed record CrawlItem(OpenSource From, string Address) : IWorkItem
{
    string IWorkItem.Group => From.Source.Address;
}
