using System.Numerics;
using System.Text.Json.Nodes;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text;

namespace Mining.Cli.Tests.Commands;

public sealed class ModelExportTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task The_exported_files_alone_tell_which_word_was_said()
    {
        string[] words = ["banana", "mississippi", "telephone", "water"];
        mining.Folder.Write("tapes/a.wav", Samples.Tone(217));
        mining.Folder.Write("tapes/a.txt", $"{string.Join(' ', words)}.");
        await mining.SucceedAsync("init", "--language", "en", "--source", "tapes");
        await mining.SucceedAsync("crawl");

        var card = JsonNode.Parse(await mining.SucceedAsync("export", "--format", "model", "--out", "out", "--json"))!;

        var columns = Table("tokens.txt").ToDictionary(line => line[0], line => int.Parse(line[1], null));
        using var model = new FrameModel(ModelFile.Open(mining.Folder["out/model.onnx"]), Device.Cpu);
        foreach (var word in words)
        {
            var samples = Spoken.Of([word]).Samples;
            var features = AsDocumented(samples, JsonNode.Parse(File.ReadAllText(mining.Folder["out/features.json"]))!);
            var outputs = model.Run(features, 0, features.Rows);

            Assert.Equal(
                Features.Of(Filterbank.Of([samples])).Values, features.Values, (one, other) => Math.Abs(one - other) < 0.002);
            Assert.Equal(word, Table("lexicon.txt").MaxBy(
                line => Likelihood(outputs, [.. line.Skip(1).Select(token => columns[token])], columns["<blk>"]))![0]);
        }

        Assert.Equal((0, 4, columns.Count), ((int)card["round"]!, (int)card["words"]!, (int)card["tokens"]!));
        var ngrams = ArpaFile.Read(mining.Folder["out/lm.arpa"], Language.Of("en")).Over(words);
        Assert.Equal(0, Enumerable.Range(0, words.Length).MaxBy(word => ngrams.Score(ngrams.Start, word, out _)));
    }

    /// <summary>The steps of docs/review-and-export.md, with no code of Mining's.</summary>
    private static Matrix AsDocumented(float[] samples, JsonNode settings)
    {
        int Whole(string name) => (int)settings[name]!;
        var (window, hop, size, bands) = (Whole("window_samples"), Whole("hop_samples"), Whole("fft_size"), Whole("mel_bands"));
        var (low, high) = (Math.Log(1 + (Whole("low_hertz") / 700.0)), Math.Log(1 + (Whole("high_hertz") / 700.0)));
        double[] corners =
            [.. Enumerable.Range(0, bands + 2).Select(i => 700 * (Math.Exp(low + ((high - low) * i / (bands + 1))) - 1))];
        Complex[] turns = [.. Enumerable.Range(0, size).Select(i => Complex.FromPolarCoordinates(1, -2 * Math.PI * i / size))];
        var binHertz = (double)Whole("sample_rate") / size;
        double Weight(int band, double hertz) => Math.Max(0, Math.Min(
            (hertz - corners[band]) / (corners[band + 1] - corners[band]),
            (corners[band + 2] - hertz) / (corners[band + 2] - corners[band + 1])));

        double[] Row(float[] stretch)
        {
            var mean = stretch.Average();
            double[] shaped =
                [.. stretch.Select((sample, i) => (sample - mean) * Math.Pow(Math.Sin(Math.PI * (i + 0.5) / window), 2))];
            double[] power = [.. Enumerable.Range(0, (size / 2) + 1).Select(bin =>
                Math.Pow(shaped.Select((sample, i) => sample * turns[bin * i % size]).Aggregate(Complex.Add).Magnitude, 2))];
            return [.. Enumerable.Range(0, bands).Select(band =>
                Math.Log((double)settings["energy_floor"]! + power.Select((value, bin) => value * Weight(band, bin * binHertz))
                    .Sum()))];
        }

        float[] padded = [.. new float[(window - hop) / 2], .. samples, .. new float[(window - hop) / 2]];
        var rows = Enumerable.Range(0, ((padded.Length - window) / hop) + 1).Select(t => Row(padded[(t * hop)..][..window]))
            .ToArray();
        var (reach, joined) = (Whole("mean_reach_hops"), Whole("hops_per_frame"));
        var values = rows.SkipLast(rows.Length % joined)
            .SelectMany((row, t) => row.Select((value, band) => (float)settings["scale"]!
                * (float)(value - rows[Math.Max(0, t - reach)..Math.Min(rows.Length, t + reach)].Average(near => near[band]))));
        return new Matrix([.. values], joined * bands);
    }

    /// <summary>The score of the best CTC path that spells these tokens.</summary>
    private static double Likelihood(Matrix outputs, int[] tokens, int blank)
    {
        int[] states = [blank, .. tokens.SelectMany(token => new[] { token, blank })];
        double[] best = [0, .. Enumerable.Repeat(double.NegativeInfinity, states.Length - 1)];
        for (var frame = 0; frame < outputs.Rows; frame++)
        {
            for (var at = states.Length - 1; at >= 0; at--)
            {
                var from = at > 1 && states[at] != states[at - 2] ? at - 2 : Math.Max(0, at - 1);
                best[at] = best[from..(at + 1)].Max() + outputs[frame][states[at]];
            }
        }

        return best[^2..].Max();
    }

    private IEnumerable<string[]> Table(string name) =>
        File.ReadLines(mining.Folder[$"out/{name}"]).Select(line => line.Split(' '));
}
