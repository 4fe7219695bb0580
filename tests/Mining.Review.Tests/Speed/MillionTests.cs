using System.Diagnostics;
using Dapper;
using Microsoft.Data.Sqlite;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Workspaces;
using Mining.Review.Serving;
using Mining.Text;
using Xunit.Abstractions;

namespace Mining.Review.Tests.Speed;

/// <summary>
/// A benchmark, which runs only where MINING_MILLION names a folder for its 5 GB (15 at first). The catalogue there is made once.
/// </summary>
public sealed class MillionFactAttribute : FactAttribute
{
    public MillionFactAttribute() => Skip = Folder is null ? "MINING_MILLION names no folder." : null;

    public static string? Folder => Environment.GetEnvironmentVariable("MINING_MILLION");
}

/// <summary>
/// Prints how long a person waits, from a key to what it brings, and the processor time of the server's process.
/// </summary>
public sealed class MillionTests(Chromium chromium, ITestOutputHelper output) : IClassFixture<Chromium>
{
    private const int Recordings = 20_000;
    private const int Times = 7;

    [MillionFact]
    public async Task The_page_works_with_a_million_segments_and_while_a_round_is_written()
    {
        var folder = Directory.CreateDirectory(MillionFactAttribute.Folder!).FullName;
        using var catalogue = Catalogue.Open(Path.Combine(folder, "catalogue.db"));
        using var store = FileStore.Open(Path.Combine(folder, "store"), Path.Combine(folder, "cache"));
        if (catalogue.Rounds.Current() is null)
        {
            Fill(folder, store);
            catalogue.Rounds.Save(new Round { Number = 0, ModelKey = "seed", Adopted = true, Finished = true });
        }

        var audio = new DecodedAudio(store, folder, gigabytes: 1);
        var workspace = new ReviewedWorkspace("million", catalogue, audio, Language.Of("en"), (_, _) => Task.CompletedTask);
        await using var server = ReviewServer.Start(workspace, "127.0.0.1", port: 0, token: null);
        await using var tab = await chromium.OpenAsync(new Uri(server.Address), "speakers");
        await tab.ShowsAsync(".speakers li");
        await TourAsync(tab, catalogue);

        output.WriteLine("While a round is written:");
        using var stop = new CancellationTokenSource();
        var round = Task.Factory.StartNew(() => WriteRound(catalogue, stop.Token), TaskCreationOptions.LongRunning);
        await TourAsync(tab, catalogue);
        await stop.CancelAsync();
        await round;

        var counts = catalogue.Segments.Count();
        Assert.Equal(1_000_000, counts.Accepted + counts.ToCheck + counts.Rejected);
    }

    private static string HashOf(int recording) => $"{recording:x64}";

    private static void Fill(string folder, FileStore store)
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(folder, "catalogue.db")}; Pooling=false");
        connection.Execute(
            "PRAGMA cache_size = -500000;" + File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Speed/million.sql")));

        var sound = Path.Combine(folder, "sound.mp3");
        using var ffmpeg = Process.Start("ffmpeg", ["-v", "error", "-y", "-f", "lavfi", "-i", "sine=d=600:r=44100", sound]);
        ffmpeg.WaitForExit();
        Directory.CreateDirectory(Path.GetDirectoryName(store.PathOf(HashOf(0)))!);
        foreach (var recording in Enumerable.Range(0, Recordings))
        {
            File.CreateSymbolicLink(store.PathOf(HashOf(recording)), sound);
        }
    }

    /// <summary>
    /// What a run writes, with none of the decoding between: 200 recordings' segments, and then their speakers.
    /// </summary>
    private static void WriteRound(Catalogue catalogue, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            foreach (var hash in Enumerable.Range(0, 200).Select(HashOf).TakeWhile(_ => !stop.IsCancellationRequested))
            {
                catalogue.Segments.Replace(
                    hash, 1, "inputs", [.. catalogue.Segments.In(hash).Select(one => one with { Speaker = null })]);
            }

            catalogue.Speakers.Save([], [.. catalogue.Segments.Of(1).Select(segment => (segment.Id, 1))]);
        }
    }

    private async Task TourAsync(Tab tab, Catalogue catalogue)
    {
        (string View, string Selector)[] views =
        [
            ("", ".failures"), ("browse", ".row"), ("browse?words=w1", ".row"), ("browse?words=w9876", ".row"),
            ("browse?words=w1+w0", ".row"), ("browse?words=w12*", ".row"),
            ("browse?words=w1&tag=telephone&verdict=accepted", ".row"),
            ("browse?speaker=1500&source=http://radio2.test/", ".row"), ($"recording?recording={HashOf(777)}", "article"),
            ("speakers", ".speakers li"), ("audit", ".label"), ("check", ".label"),
        ];
        foreach (var (view, selector) in views)
        {
            await TimeAsync($"#/{view}", async () =>
            {
                await tab.GoAsync(view);
                await tab.ShowsAsync(selector);
            });
        }

        await TimeAsync("a verdict, until the next segment is shown", async () =>
        {
            var waiting = catalogue.Segments.Count().ToCheck;
            await tab.PressAsync("r");
            await tab.ShowsAsync(".figure", FormattableString.Invariant($"{waiting - 1:N0}"));
        });
    }

    private async Task TimeAsync(string what, Func<Task> action)
    {
        var (waits, before) = (new List<double>(), Environment.CpuUsage.TotalTime);
        while (waits.Count < Times)
        {
            var began = Stopwatch.GetTimestamp();
            await action();
            waits.Add(Stopwatch.GetElapsedTime(began).TotalMilliseconds);
        }

        var processor = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / Times;
        output.WriteLine(
            $"{what}: median {waits.Order().ElementAt(Times / 2):F0} ms, most {waits.Max():F0}, processor {processor:F0}");
    }
}
