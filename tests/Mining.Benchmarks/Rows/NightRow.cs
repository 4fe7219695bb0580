using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Data.Sqlite;

namespace Mining.Benchmarks.Rows;

/// <summary>
/// Two workspaces mine one real recording, are grown by made-up rows, and then meet the same ten new recordings of four minutes.
/// </summary>
internal static class NightRow
{
    private const int Large = 20_000;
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
        var (small, large) = (Measure(bench, cuts, words, Large / 100), Measure(bench, cuts, words, Large));
        void Report(string work, double little, double much) => bench.Report(
            work,
            $"{much / little:F2} times as long with {Large:N0} recordings as with {Large / 100} ({much:F2} s, {little:F2} s)",
            "at most 2", much <= 2 * little);
        Report("a night", small.Night, large.Night);
        Report("status", small.Status, large.Status);
    }

    private static (double Night, double Status) Measure(Bench bench, string cuts, string[] words, int recordings)
    {
        using var site = new LoopbackSite { Generate = path => path.StartsWith("old/", StringComparison.Ordinal) ? path : null };
        var (workspace, each) = (bench.Scratch("night"), words.Length * Minutes / 60);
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

        File.WriteAllText(
            Path.Combine(workspace, "mining.yaml"), $"language: en\nsources: [{{url: '{site.Address}', delay: 0s}}]");
        Publish(1);
        bench.Mining("run", "-w", workspace, "--rounds", "0");

        // A workspace of either size has had trials enough. Its strictness must settle before it grows, or all is mined again.
        Change(workspace, "UPDATE findings SET json = json_set(json, '$.Found', 2000) WHERE subject = 'trial'");
        bench.Mining("run", "-w", workspace, "--rounds", "0");
        Grow(workspace, site.Address, recordings, words);
        Publish(1 + New);
        var night = bench.MiningInParts("run", "-w", workspace, "--rounds", "0");
        if (!night.Output.Contains($"{recordings + 1 + New:N0} recordings", StringComparison.Ordinal)
            || !night.Output.Contains($" {recordings / 10:N0} failures", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"The night did not go as planned: {night.Output}");
        }

        return (night.Seconds, Timed.MedianOf(5, () => bench.Mining("status", "-w", workspace)));
    }

    private static SqliteConnection Open(string workspace)
    {
        var catalogue = new SqliteConnection($"Data Source={Path.Combine(workspace, "catalogue.db")};Pooling=false");
        catalogue.Open();
        return catalogue;
    }

    private static void Change(string workspace, string sql)
    {
        using var catalogue = Open(workspace);
        using var command = new SqliteCommand(sql, catalogue);
        command.ExecuteNonQuery();
    }

    private static void Grow(string workspace, string site, int count, string[] words)
    {
        using var catalogue = Open(workspace);
        var random = new Random(1);

        // One word in thirty is new, so that the vocabulary grows with the text.
        string Word(string known) => random.Next(30) == 0 ? known + new string(random.GetItems("aeilnorst".AsSpan(), 3)) : known;
        catalogue.CreateFunction("article", (int _) => string.Join(' ', random.GetItems(words, 500).Select(Word)));
        catalogue.CreateFunction(
            "tag", (int n) => $"\"{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"old/{n}.html")))}\"");
        catalogue.CreateFunction("digest", (int n) => Convert.ToHexStringLower(SHA256.HashData(BitConverter.GetBytes(n))));
        catalogue.CreateFunction("voice", (int _, int bytes) => MemoryMarshal.AsBytes(
            Enumerable.Range(0, bytes / sizeof(float)).Select(_ => (random.NextSingle() - 0.5f) / 4)
                .ToArray().AsSpan()).ToArray());

        using var script = new StreamReader(typeof(NightRow).Assembly.GetManifestResourceStream("grow.sql")!);
        using var command = catalogue.CreateCommand();
        command.CommandText = $"BEGIN; {script.ReadToEnd()} COMMIT; SELECT hash, n FROM old;";
        command.Parameters.AddRange([new SqliteParameter("@count", count), new SqliteParameter("@site", site)]);
        using var hashes = command.ExecuteReader();
        while (hashes.Read())
        {
            var shard = Directory.CreateDirectory(Path.Combine(workspace, "store", hashes.GetString(0)[..2]));
            File.WriteAllBytes(Path.Combine(shard.FullName, hashes.GetString(0)), BitConverter.GetBytes(hashes.GetInt32(1)));
        }
    }
}
