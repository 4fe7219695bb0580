using Mining.Corpus.Cataloguing;
using Mining.Speech.Audio;
using Mining.Workflows.Crawling;
using Mining.Workflows.Running;

namespace Mining.Workflows.Seeds;

/// <summary>The beginnings of some of a workspace's recordings, with their articles, to try seeds on.</summary>
public sealed class DonorSample : IDisposable
{
    private const int MostRecordings = 8;
    private const int MostBatches = 4;
    private const int BatchPages = 40;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mining-donors-");

    public DonorSample(Workspace workspace, double minutes)
    {
        var chosen = WithText(workspace.Catalogue).Where(recording => workspace.Store.Contains(recording.Hash))
            .Take(Math.Clamp((int)minutes, 1, MostRecordings)).OrderBy(recording => recording.Samples).ToList();
        var (left, excerpts) = ((long)(minutes * 60 * AudioFile.Rate), new List<(string, IReadOnlyList<string>)>());
        foreach (var (at, recording) in chosen.Index())
        {
            var samples = AudioFile.ReadSpans(workspace.Decoded.PathOf(recording.Hash), [(0, left / (chosen.Count - at))])
                .Single();
            var path = Path.Combine(folder.FullName, $"{at}.wav");
            using var file = File.Create(path);
            Wav.Write(file, samples);
            excerpts.Add((path, [.. workspace.Catalogue.Recordings.ArticlesOf(recording.Hash).Select(article => article.Text)]));
            (left, Seconds) = (left - samples.Length, Seconds + ((double)samples.Length / AudioFile.Rate));
        }

        Excerpts = excerpts;
    }

    public IReadOnlyList<(string Audio, IReadOnlyList<string> Texts)> Excerpts { get; }

    public double Seconds { get; }

    public static bool CanBeTaken(Workspace workspace) => WithText(workspace.Catalogue).Any();

    /// <summary>
    /// Begins a crawl, and stops after a few pages and recordings of each source. A later crawl goes on from there.
    /// </summary>
    public static async Task FetchAsync(IRunner runner)
    {
        var sources = await runner.RunAsync(CrawlSteps.Begin, default);
        foreach (var source in await CrawlWorkflow.OpenAsync(runner, sources))
        {
            for (var batch = 0; batch < MostBatches; batch++)
            {
                var pages = await runner.RunAsync(CrawlSteps.NextPages, source);
                await runner.ForEachAsync(CrawlSteps.Visit, [.. pages.Take(BatchPages)], "Reading pages");
            }

            var audio = await runner.RunAsync(CrawlSteps.NextAudio, source);
            await runner.ForEachAsync(CrawlSteps.Download, [.. audio.Take(MostRecordings)], "Fetching audio");
        }
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static IEnumerable<Recording> WithText(Catalogue catalogue) =>
        catalogue.Recordings.All().Where(recording => catalogue.Recordings.ArticlesOf(recording.Hash).Count > 0);
}
