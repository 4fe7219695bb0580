using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;

namespace Mining.Benchmarks.Rows;

/// <summary>
/// Two workspaces mine one real recording, and are grown by generated rows to 100 and to 100,000 hours. Each then has nights with
/// nothing new, and one with ten new recordings of four minutes, which are exported.
/// </summary>
internal static class NightRow
{
    private const int SmallHours = 100, LargeHours = 100_000, RecordingsAnHour = 2;
    private const int New = 10;
    private const int Minutes = 4;

    public static void Run(Bench bench)
    {
        var (archive, cuts) = (bench.ArchiveOf(1), bench.Scratch("programmes"));
        Timed.Run(
            "ffmpeg",
            ["-nostdin", "-i", archive.Audio, "-c", "copy", "-f", "segment",
            "-segment_time", $"{60 * Minutes}", $"{cuts}/%d.mp3"]);
        var words = File.ReadAllText(archive.Text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var small = Measure(bench, cuts, words, SmallHours * RecordingsAnHour);
        foreach (var (work, large) in Measure(bench, cuts, words, LargeHours * RecordingsAnHour))
        {
            bench.Report(
                work,
                $"{large / small[work]:F2} times as long at {LargeHours:N0} hours as at {SmallHours} "
                + $"({large:F2} s, {small[work]:F2} s)",
                "at most 2", large <= 2 * small[work]);
        }
    }

    private static OrderedDictionary<string, double> Measure(Bench bench, string cuts, string[] words, int recordings)
    {
        using var site = new LoopbackSite { Generate = path => path.StartsWith("old/", StringComparison.Ordinal) ? path : null };
        var (workspace, each) = (bench.Scratch("night"), words.Length * Minutes / 60);
        var (cursor, times) = (Path.Combine(workspace, "cursor.json"), new OrderedDictionary<string, double>());
        void Publish(int programmes)
        {
            var numbers = Enumerable.Range(0, programmes).ToList();
            site.Put("", $"<html>{string.Concat(numbers.Select(number => $"<a href='{number}.html'>Programme {number}</a>"))}");
            foreach (var number in numbers)
            {
                var text = string.Join(' ', words.Skip((number - 1) * each).Take(3 * each));
                site.Put($"{number}.html", $"<html><article><audio src='{number}.mp3'></audio><p>{text}</p></article>");
                site.Put($"{number}.mp3", File.ReadAllBytes($"{cuts}/{number}.mp3"));
            }
        }

        string[] run = ["run", "-w", workspace, "--rounds", "0"];
        Timed Export() =>
            bench.Mining("export", "-w", workspace, "--incremental", cursor, "--out", bench.Scratch("increment"), "--json");
        File.WriteAllText(
            Path.Combine(workspace, "mining.yaml"), $"language: en\nsources: [{{url: '{site.Address}', delay: 0s}}]");
        Publish(1);
        bench.Mining(run);

        // A workspace of either size has had trials enough. Its strictness must settle before it grows, or all is mined again.
        Execute(workspace, "UPDATE findings SET json = json_set(json, '$.Found', 2000) WHERE subject = 'trial'");
        bench.Mining(run);
        Export();
        Grow(workspace, site.Address, recordings, words);

        // The generated rows have no audio, so the cursor is moved past them. The first night after them counts them in.
        var moved = JsonNode.Parse(File.ReadAllText(cursor))!;
        moved["revision"] = (long)Execute(workspace, "SELECT max(revision) FROM recording_revisions")!;
        File.WriteAllText(cursor, moved.ToJsonString());
        bench.Mining(run);
        times["an empty night"] = Timed.MedianOf(3, () => bench.Mining(run));
        Publish(1 + New);
        var (night, export) = (bench.MiningInParts(run), Export());
        if (!night.Output.Contains($"{recordings + 1 + New:N0} recordings", StringComparison.Ordinal)
            || !night.Output.Contains($" {recordings / 10:N0} failures", StringComparison.Ordinal)
            || (int?)JsonNode.Parse(export.Output)!["recordings"] is not (New or New + 1))
        {
            throw new InvalidOperationException($"The night did not go as planned: {night.Output}{export.Output}");
        }

        (times["a night with ten new recordings"], times["their incremental export"]) = (night.Seconds, export.Seconds);
        times["status"] = Timed.MedianOf(5, () => bench.Mining("status", "-w", workspace));
        times["the review page's first screen"] =
            Enumerable.Range(0, 3).Select(_ => FirstScreen(bench, workspace)).Order().ElementAt(1);
        return times;
    }

    /// <summary>The seconds from the start of the command until it has given the page, its figures and the first card.</summary>
    private static double FirstScreen(Bench bench, string workspace)
    {
        var clock = Stopwatch.StartNew();
        using var server = bench.Start("review", "-w", workspace, "--port", "0");
        try
        {
            using var client = new HttpClient { BaseAddress = new Uri(server.StandardOutput.ReadLine()!) };
            Array.ForEach(["", "api/dashboard", "api/queue"], path => client.GetStringAsync(path).GetAwaiter().GetResult());
            return clock.Elapsed.TotalSeconds;
        }
        finally
        {
            server.Kill();
        }
    }

    private static SqliteConnection Open(string workspace)
    {
        var catalogue = new SqliteConnection($"Data Source={Path.Combine(workspace, "catalogue.db")};Pooling=false");
        catalogue.Open();
        return catalogue;
    }

    private static object? Execute(string workspace, string sql)
    {
        using var catalogue = Open(workspace);
        using var command = new SqliteCommand(sql, catalogue);
        return command.ExecuteScalar();
    }

    private static void Grow(string workspace, string site, int count, string[] words)
    {
        using var catalogue = Open(workspace);
        var random = new Random(1);

        // One word in thirty is new, so that the vocabulary grows with the text.
        string Word(string known) => random.Next(30) == 0 ? known + new string(random.GetItems("aeilnorst".AsSpan(), 3)) : known;
        catalogue.CreateFunction("article", (int _) => string.Join(' ', random.GetItems(words, 200).Select(Word)));
        catalogue.CreateFunction(
            "tag", (int n) => $"\"{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"old/{n}.html")))}\"");
        catalogue.CreateFunction("digest", (int n) => Convert.ToHexStringLower(SHA256.HashData(BitConverter.GetBytes(n))));
        catalogue.CreateFunction("voice", (int _, int bytes) => MemoryMarshal.AsBytes(
            Enumerable.Range(0, bytes / sizeof(float)).Select(_ => (random.NextSingle() - 0.5f) / 4)
                .ToArray().AsSpan()).ToArray());

        using var script = new StreamReader(typeof(NightRow).Assembly.GetManifestResourceStream("grow.sql")!);
        using var command = catalogue.CreateCommand();
        command.CommandText = $"PRAGMA cache_size = -4000000; BEGIN; {script.ReadToEnd()} COMMIT; SELECT hash, n FROM old;";
        command.Parameters.AddRange([new SqliteParameter("@count", count), new SqliteParameter("@site", site)]);
        command.Parameters.AddWithValue("@empty", Convert.ToHexStringLower(SHA256.HashData([])));
        using var hashes = command.ExecuteReader();
        while (hashes.Read())
        {
            var shard = Directory.CreateDirectory(Path.Combine(workspace, "store", hashes.GetString(0)[..2]));
            File.WriteAllBytes(Path.Combine(shard.FullName, hashes.GetString(0)), BitConverter.GetBytes(hashes.GetInt32(1)));
        }
    }
}
