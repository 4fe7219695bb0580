using System.Text.Json.Nodes;
using Mining.Speech.Audio;

namespace Mining.Benchmarks.Rows;

/// <summary>
/// Montreal Forced Aligner trains on the hour and aligns it. It gets what Mining has to find: the exact words, cut into
/// utterances, with their speakers. It trains only monophones, the first stage of its recipe. MFA names its command.
/// </summary>
internal static class AlignerRow
{
    private const string Work = "align on 1 h, against Montreal Forced Aligner", Target = "10 times as fast";
    private const string Dictionary = $"{TranscribeRow.Sphinx}/cmudict-en-us.dict";
    private const double Pause = 0.3, Margin = 0.14, ShortestUtterance = 3;

    public static void Run(Bench bench)
    {
        var (archive, mfa) = (bench.ArchiveOf(1), Environment.GetEnvironmentVariable("MFA"));
        if (string.IsNullOrEmpty(mfa) || !File.Exists(archive.Truth) || !File.Exists(Dictionary))
        {
            bench.Report(Work, "not run, as it needs MFA, ARCHIVES and pocketsphinx-en-us", Target, null);
            return;
        }

        var (corpus, folder) = (bench.Scratch("utterances"), bench.Scratch("mfa"));
        var (utterances, words) = WriteCorpus(archive, corpus);
        File.WriteAllLines(
            $"{folder}/words.dict",
            from line in File.ReadLines(Dictionary)
            let word = line.Split(' ', '(')[0]
            where words.Contains(word)
            select $"{word}\t{line.Split(' ', 2)[1]}");
        File.WriteAllText($"{folder}/recipe.yaml", "training:\n  - monophone: {subset: 10000}\n");
        var theirs = Timed.Run(
            mfa,
            [
                "train", corpus, $"{folder}/words.dict", $"{folder}/model.zip", "--output_directory", $"{folder}/aligned",
                "--temporary_directory", $"{folder}/work", "--num_jobs", $"{Environment.ProcessorCount}", "--use_mp", "--clean",
                "--config_path", $"{folder}/recipe.yaml",
            ],
            new Dictionary<string, string>
            {
                ["PATH"] = $"{Path.GetDirectoryName(mfa)}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}",
                ["MFA_ROOT_DIR"] = $"{folder}/root",
            });
        var aligned = Directory.GetFiles($"{folder}/aligned", "*.TextGrid", SearchOption.AllDirectories).Length;
        var ours = bench.Mining("align", archive.Audio, archive.Text, "--language", "en", "--out", bench.Scratch("aligned"));
        bench.Report(
            Work,
            $"{theirs.Seconds / ours.Seconds:F0} times as fast ({ours.Seconds:F1} s, and {theirs.Seconds:F0} s to train and to "
            + $"align {aligned} of {utterances} utterances)",
            Target, theirs.Seconds >= 10 * ours.Seconds);
    }

    private static (int Utterances, HashSet<string> Words) WriteCorpus(Archive archive, string corpus)
    {
        var words = JsonNode.Parse(File.ReadAllText(archive.Truth))!["recordings"]![0]!["words"]!.AsArray()
            .Select(word => (
                Text: (string)word!["word"]!, Start: (double)word["start"]!, End: (double)word["end"]!,
                Speaker: (string)word["speaker"]!))
            .ToList();
        List<int> edges = [0];
        for (var at = 1; at < words.Count; at++)
        {
            var (gap, length) = (words[at].Start - words[at - 1].End, words[at - 1].End - words[edges[^1]].Start);
            if (words[at].Speaker != words[at - 1].Speaker || (gap > Pause && length + gap > ShortestUtterance))
            {
                edges.Add(at);
            }
        }

        var utterances = edges.Zip([.. edges.Skip(1), words.Count], (start, end) => words[start..end]).ToList();
        var spans = utterances.Select(each =>
            ((long)(Math.Max(0, each[0].Start - Margin) * AudioFile.Rate), (long)((each[^1].End + Margin) * AudioFile.Rate)));
        foreach (var (number, (said, samples)) in utterances.Zip(AudioFile.ReadSpans(archive.Audio, spans)).Index())
        {
            var name = Path.Combine(Directory.CreateDirectory(Path.Combine(corpus, said[0].Speaker)).FullName, $"{number}");
            File.WriteAllText($"{name}.lab", string.Join(' ', said.Select(word => word.Text)));
            using var clip = File.Create($"{name}.wav");
            Wav.Write(clip, samples);
        }

        return (utterances.Count, [.. words.Select(word => word.Text)]);
    }
}
