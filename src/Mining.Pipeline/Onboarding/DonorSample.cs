using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Onboarding;

/// <summary>The beginnings of some of a workspace's recordings, with their articles, to try seeds on.</summary>
public sealed class DonorSample : IDisposable
{
    public const int MostRecordings = 8;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mining-donors-");

    public DonorSample(Workspace workspace, double minutes)
    {
        var chosen = WithText(workspace.Catalogue).Where(recording => workspace.Store.Contains(recording.Hash))
            .Take(Math.Clamp((int)minutes, 1, MostRecordings)).OrderBy(recording => recording.Samples).ToList();
        var (left, excerpts) = ((long)(minutes * 60 * AudioFile.Rate), new List<(string, IReadOnlyList<Article>)>());
        foreach (var (at, recording) in chosen.Index())
        {
            var samples = AudioFile.ReadSpans(workspace.Decoded.PathOf(recording.Hash), [(0, left / (chosen.Count - at))])
                .Single();
            var path = Path.Combine(folder.FullName, $"{at}.wav");
            using var file = File.Create(path);
            Wav.Write(file, samples);
            excerpts.Add((path, workspace.Catalogue.Recordings.ArticlesOf(recording.Hash)));
            (left, Seconds) = (left - samples.Length, Seconds + ((double)samples.Length / AudioFile.Rate));
        }

        Excerpts = excerpts;
    }

    public IReadOnlyList<(string Audio, IReadOnlyList<Article> Articles)> Excerpts { get; }

    public double Seconds { get; }

    public static bool CanBeTaken(Workspace workspace) => WithText(workspace.Catalogue).Any();

    public void Dispose() => folder.Delete(recursive: true);

    private static IEnumerable<Recording> WithText(Catalogue catalogue) =>
        catalogue.Recordings.All().Where(recording => catalogue.Recordings.ArticlesOf(recording.Hash).Count > 0);
}
