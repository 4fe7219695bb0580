using Mining.Speech;
using Mining.Text;
using Mining.Training;

namespace Mining.Benchmarks.Rows;

/// <summary>Both recognisers get the test set's vocabulary, and one ARPA file made from the long recording's text.</summary>
internal static class TranscribeRow
{
    public const string Sphinx = "/usr/share/pocketsphinx/model/en-us";

    private const string Target = "40 times as fast, with fewer errors";

    public static void Run(Bench bench)
    {
        var (archive, folder) = (bench.ArchiveOf(1), bench.Scratch("transcribe"));
        var (clips, arpa) = (Manifest.Read(archive.TestManifest), Path.Combine(folder, "lm.arpa"));
        var words = new LanguageModel(
            Language.Of("en"), [new TextSource("text", [File.ReadAllText(archive.Text)])], [],
            File.ReadLines(archive.Vocabulary));
        ArpaFile.Write(words.Ngrams, words.Words, arpa);
        double Errors(IEnumerable<string> heard) => ErrorRate.Of(clips.Zip(
            heard, (clip, line) => (clip.Text.Split(' '), line.Split(' ', StringSplitOptions.RemoveEmptyEntries))));

        string[] arguments =
        [
            "transcribe", .. clips.Select(clip => clip.File),
            "--language", "en", "--vocabulary", archive.Vocabulary, "--arpa", arpa,
        ];
        var ours = bench.MiningInParts(arguments);
        var ownErrors = Errors(ours.Output.Split('\n'));
        var seconds = Timed.MedianOf(5, () => bench.Mining(arguments));
        var own = $"{seconds:F2} s with {ownErrors:F1}% word errors";
        if (!Directory.Exists(Sphinx))
        {
            bench.Report("transcribe", $"{own}; pocketsphinx and pocketsphinx-en-us are not installed", Target, null);
            return;
        }

        var (dictionary, list, heard) =
            (Path.Combine(folder, "dict"), Path.Combine(folder, "list"), Path.Combine(folder, "heard"));
        var known = words.Words.ToHashSet();
        File.WriteAllLines(
            dictionary, File.ReadLines($"{Sphinx}/cmudict-en-us.dict").Where(line => known.Contains(line.Split(' ', '(')[0])));
        File.WriteAllLines(list, clips.Select(clip => Path.GetFileNameWithoutExtension(clip.File)));
        var theirs = Timed.Run(
            "pocketsphinx_batch",
            [
                "-hmm", $"{Sphinx}/en-us", "-lm", arpa, "-dict", dictionary, "-ctl", list, "-hyp", heard, "-adcin", "yes",
                "-adchdr", "44", "-cepdir", Path.GetDirectoryName(archive.TestManifest)!, "-cepext", ".wav",
            ]);
        var errors = Errors(File.ReadLines(heard).Select(line => line.Split('(')[0]));
        bench.Report(
            "transcribe",
            $"{theirs.Seconds / seconds:F1} times as fast as pocketsphinx ({own}, {theirs.Seconds:F1} s with {errors:F1}%)",
            Target, theirs.Seconds >= 40 * seconds && ownErrors < errors);
    }
}
