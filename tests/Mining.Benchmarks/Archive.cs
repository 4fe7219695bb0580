using System.Text.Json;
using System.Text.Json.Nodes;
using Mining.Speech.Audio;

namespace Mining.Benchmarks;

/// <summary>
/// One long English recording with its text, and some test clips. ARCHIVES names the folder of the scripts that build and score
/// archives of real speech. Without it, espeak-ng reads, and no label is scored.
/// </summary>
internal sealed class Archive(string folder)
{
    private static readonly string? Scripts = Environment.GetEnvironmentVariable("ARCHIVES") is { Length: > 0 } set ? set : null;

    public string Audio => Path.Combine(folder, "site", "media", "000.mp3");

    public string Text => Path.Combine(folder, "text.txt");

    /// <summary>Only an archive of real speech has it.</summary>
    public string Truth => Path.Combine(folder, "truth.json");

    public string TestManifest => Path.Combine(folder, "test", "manifest.jsonl");

    public string Vocabulary => Path.Combine(folder, "test", "vocabulary.txt");

    /// <summary>It is made once, as that takes longer than to mine it.</summary>
    public static Archive In(string parent, int hours)
    {
        var folder = Path.Combine(parent, $"{(Scripts is null ? "synthetic" : "real")}-{hours}");
        if (!Directory.Exists(folder))
        {
            Console.WriteLine($"Making {folder}");
            var draft = $"{folder}.{Guid.NewGuid():N}";
            if (Scripts is null)
            {
                new Archive(draft).Synthesise(hours);
            }
            else
            {
                Timed.Run(Path.Combine(Scripts, "build.py"), ["en", draft, "--hours", $"{hours}"]);
            }

            Directory.Move(draft, folder);
        }

        return new Archive(folder);
    }

    /// <summary>The yield and the label errors of an export, in percent, or null with no scorer.</summary>
    public (double Yield, double LabelErrors)? Score(string manifest) =>
        Scripts is not null
            && JsonNode.Parse(Timed.Run(Path.Combine(Scripts, "score.py"), [folder, manifest, "--listen", "0"]).Output)
                is { } scores
            ? ((double)scores["yield"]!, (double)scores["label_wer"]!)
            : null;

    private void Synthesise(int hours)
    {
        var (random, words) = (new Random(1), Spoken.News.SelectMany(sentence => sentence.Split(' ')).ToArray());
        var spoken = Spoken.Of(Enumerable.Range(0, 150).Select(_ => string.Join(' ', random.GetItems(words, 12))));
        var repeats = (int)Math.Ceiling(hours * 3600.0 * AudioFile.Rate / spoken.Samples.Length);
        Directory.CreateDirectory(Path.GetDirectoryName(Audio)!);
        Directory.CreateDirectory(Path.GetDirectoryName(Vocabulary)!);
        File.WriteAllBytes($"{Audio}.wav", spoken.ToWav());
        Timed.Run("ffmpeg", ["-nostdin", "-stream_loop", $"{repeats - 1}", "-i", $"{Audio}.wav", "-ar", "44100", Audio]);
        File.WriteAllLines(
            Text, Enumerable.Repeat(spoken.Sentences, repeats).SelectMany(all => all, (_, said) => $"{said.Text}."));
        File.WriteAllLines(Vocabulary, words.Distinct());
        File.WriteAllLines(TestManifest, spoken.Sentences.Select((said, number) =>
        {
            using var clip = File.Create(Path.Combine(folder, "test", $"{number}.wav"));
            Wav.Write(clip, spoken.Samples.AsSpan((said.Start - 4000)..(said.End + 4000)));
            return JsonSerializer.Serialize(new { audio_filepath = $"{number}.wav", text = said.Text });
        }));
    }
}
