using Mining.Corpus.Cataloguing;
using Mining.Workflows;

namespace Mining.Pipeline.Tests.Crawl;

/// <summary>A site on loopback, and a workspace that has it as its source.</summary>
public abstract class CrawlTest : IDisposable
{
    private WorkspaceRun? run;

    internal LoopbackSite Site { get; } = new();

    internal WorkspaceRun Run => run!;

    internal Catalogue Catalogue => Run.Catalogue;

    internal List<Article> Articles =>
        [.. Catalogue.Recordings.All().SelectMany(recording => Catalogue.Recordings.ArticlesOf(recording.Hash))];

    /// <summary>The paths of the pages that gave a recording its text.</summary>
    internal string[] Kept => [.. Articles.Select(article => article.Page[Site.Address.Length..]).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        run?.Dispose();
        Site.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The first call fixes the source's settings.</summary>
    internal Task CrawlAsync(string settings = "", string path = "") =>
        CrawlWorkflow.CrawlAllAsync(run ??= WorkspaceRun.OfSource($"url: '{Site.Address}{path}', {settings}"));

    /// <summary>Serves a page with a text and a recording of its own.</summary>
    internal void PutStory(string name, string head = "")
    {
        Site.Put($"{name}.html", head + Samples.Story($"{name}.wav", $"{Samples.Text} It is story {name}."));
        Site.Put($"{name}.wav", Samples.Tone(200 + name.Sum(letter => letter)));
    }

    internal bool WasAsked(string path) => Site.Requests.Any(request => request[4..] == path);
}
