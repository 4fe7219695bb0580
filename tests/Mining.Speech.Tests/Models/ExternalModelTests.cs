using System.Text;
using Google.Protobuf;
using Mining.Pipeline.Mine;
using Mining.Speech.Audio;
using Mining.Speech.FrontEnd;
using Mining.Speech.LabelChecking;
using Mining.Speech.Models;
using Mining.Speech.Models.External;
using Mining.Text;
using Mining.Text.Pronunciation;
using Onnx;

namespace Mining.Speech.Tests.Models;

/// <summary>The seed in each family's signature, on synthetic Finnish that is longer than a window.</summary>
public sealed class ExternalModelTests : IDisposable
{
    private const int Seam = 15 * AudioFile.Rate;
    private const int Slack = AudioFile.Rate / 10;

    private static readonly string[] Sentences =
    [
        "satama avattiin tänä aamuna kolmen myrskyisen päivän jälkeen",
        "monet kalastajat lähtivät saarelta ennen auringon nousua",
        "ministeri lupasi uuden sillan pohjoisen joen yli", "lapset kulkivat kouluun paksussa lumessa koko viikon",
        "pieni museo esittelee kuvia unohdetuista linnoista", "iltajuna pysähtyi kaatuneen puun takia aseman lähellä",
    ];

    private static readonly Spoken Speech = Spoken.Of(Sentences, "fi");
    private static readonly Pronouncer Finnish = new(Language.Of("fi"));

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("wav2vec2", TokenKind.Phones, 0.02)]
    [InlineData("Omnilingual CTC", TokenKind.Letters, 0.02)]
    [InlineData("NeMo CTC", TokenKind.Letters, 0.04)]
    public void Each_family_mines_true_labels_and_leaves_out_a_changed_word(string family, TokenKind kind, double frameSeconds)
    {
        var seed = ModelFile.Open(family switch
        {
            "wav2vec2" => ExportedModel.Wav2Vec2(folder.Root, ModelFile.Seed),
            "NeMo CTC" => ExportedModel.Nemo(folder.Root, ModelFile.Seed, ExportedModel.FinnishLetter),
            _ => ExportedModel.Omnilingual(folder.Root, ModelFile.Seed, ExportedModel.FinnishLetter),
        });
        var page = string.Join(". ", Sentences).Replace("sillan", "kaupungintalon", StringComparison.Ordinal);
        using var miner = new RecordingMiner(MinerModels.Of(seed), Device.Cpu, Finnish, [page]);
        using var model = new AcousticModel([seed], Device.Cpu);

        var found = miner.Mine(AudioFile.Read(folder.Write("a.wav", Speech.ToWav())), [Article.Of(page)], Strictness.Default)
            .Segments(Strictness.Default);
        var accepted = found.Where(segment => segment.Verdict == Verdict.Accepted).ToList();
        var words = accepted.SelectMany(segment => segment.Words).ToList();

        Assert.Equal(
            (family, kind, frameSeconds), (model.Signature.Family, model.Signature.Tokens, model.Signature.FrameSeconds));

        // Of the page's 42 words, the changed one takes its two neighbours with it, and the seed doubts up to four others.
        Assert.InRange(words.Count, 35, 41);
        Assert.All(accepted, segment => Assert.Contains(segment.Text, string.Join(' ', Sentences), StringComparison.Ordinal));
        var changed = Assert.Single(found, segment => segment.Verdict == Verdict.ToCheck);
        Assert.Equal("kaupungintalon", changed.Words[Assert.Single(changed.Doubts).Word].Text);

        // No word is lost where the two windows meet, and the words of both stand at their true times.
        Assert.Contains(
            accepted, segment => segment.StartSample < Seam - AudioFile.Rate && segment.EndSample > Seam + AudioFile.Rate);
        foreach (var (text, start, end) in Speech.Sentences.Where(said => said.End < Seam).Append(Speech.Sentences[^1]))
        {
            Assert.InRange(Assert.Single(words, word => word.Text == text.Split(' ')[0]).Start - start, -Slack, Slack);
            Assert.InRange(Assert.Single(words, word => word.Text == text.Split(' ')[^1]).End - end, -Slack, Slack);
        }

        Assert.All(words, word =>
            Assert.Equal(Finnish.Pronounce([word.Text])[word.Text][0], word.Phones.Select(phone => phone.Phone)));
    }

    [Fact]
    public void A_model_of_letters_tells_a_true_label_from_a_false_one()
    {
        var seed = ModelFile.Open(ExportedModel.Wav2Vec2(
            folder.Root, ModelFile.Seed, phone => ExportedModel.FinnishLetter(phone).ToUpperInvariant()));
        using var checker = new LabelChecker(MinerModels.Of(seed), Device.Cpu, Finnish, Sentences);
        float[] Said() => Speech.Samples[(Speech.Sentences[4].Start - 4000)..(Speech.Sentences[4].End + 4000)];

        var verdicts = checker.Check(
            [new(Said, Sentences[4], 0), new(Said, Sentences[2], 0), new(() => new float[10], Sentences[2], 0)])
            .Select(label => label.Verdicts[Strictness.Default].Verdict);

        Assert.Equal([Verdict.Accepted, Verdict.Rejected, Verdict.Rejected], verdicts);
    }

    [Fact]
    public void A_packed_model_needs_no_file_beside_it_and_changes_with_its_tokens()
    {
        var path = ExportedModel.Nemo(folder["export"], ModelFile.Seed);
        var (whole, graph) = (ModelFile.Open(path), ModelProto.Parser.ParseFrom(File.ReadAllBytes(path)));
        var weights = graph.Graph.Initializer.MaxBy(tensor => tensor.RawData.Length)!;
        folder.Write("export/model.onnx.data", [1, 2, 3, .. weights.RawData]);
        weights.ExternalData.Add([new() { Key = "location", Value = "model.onnx.data" }, new() { Key = "offset", Value = "3" }]);
        (weights.DataLocation, weights.RawData) = (TensorProto.Types.DataLocation.External, ByteString.Empty);
        File.WriteAllBytes(path, graph.ToByteArray());

        var packed = ModelFile.Open(folder.Write("store/copy.onnx", ModelFile.Open(path).Bytes));

        using AcousticModel expected = new([whole], Device.Cpu), actual = new([packed], Device.Cpu);
        Assert.Equal(
            expected.Posteriors([Speech.Samples[..32_000]]).Values, actual.Posteriors([Speech.Samples[..32_000]]).Values);
        File.AppendAllText(folder["export/tokens.txt"], "\n");
        Assert.NotEqual(packed.Hash, ModelFile.Open(path).Hash);
        File.Delete(folder["export/model.onnx.data"]);
        Assert.Contains(
            "model.onnx.data", Assert.Throws<InputException>(() => ModelFile.Open(path)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_token_list_is_read_however_it_was_saved_and_a_wrong_one_is_named()
    {
        var path = ExportedModel.Nemo(folder.Root, ModelFile.Seed);
        var lines = File.ReadAllLines(folder["tokens.txt"]);
        IReadOnlyList<string> PhonesWith(IEnumerable<string> list, string end = "\n", Encoding? encoding = null)
        {
            File.WriteAllText(folder["tokens.txt"], string.Join(end, list), encoding ?? Encoding.UTF8);
            using var model = new AcousticModel([ModelFile.Open(path)], Device.Cpu);
            return model.Phones.Phones;
        }

        Assert.Equal(
            PhoneSet.World.Phones, PhonesWith(lines.Reverse().Select(line => line.Replace(' ', '\t')), "\r\n", Encoding.Unicode));
        Assert.Equal(PhoneSet.World.Phones, PhonesWith(lines[..^1].Select(line => line.Split(' ')[0])));
        Assert.Contains(
            "56 outputs", Assert.Throws<InputException>(() => PhonesWith(lines[..20])).Message, StringComparison.Ordinal);
        File.Delete(folder["tokens.txt"]);
        Assert.Contains(
            "Put the model's tokens.txt beside it",
            Assert.Throws<InputException>(() => new AcousticModel([ModelFile.Open(path)], Device.Cpu)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void NeMos_features_have_librosas_filters_and_centred_frames()
    {
        var (filters, click) = (MelFilters.Slaney(80), new float[3200]);
        click[1600] = 1;

        var top = NemoCtc.LogMel(click, filters)[79].ToArray();

        // The values of librosa.filters.mel(sr=16000, n_fft=512, n_mels=80).
        Assert.Equal(
            [0.02253456f, 0.02441514f, 0.01444419f, 0.00325215f],
                [filters[0][1], filters[10][13], filters[40][55], filters[79][246]],
            (a, b) => Math.Abs(a - b) < 1e-7);
        Assert.Equal((21, 10), (top.Length, Array.IndexOf(top, top.Max())));
        Assert.Equal(Math.Log(Math.Pow(2, -24)), top[0], 3);

        // Pre-emphasis nearly doubles the amplitude of the highest band.
        Assert.Equal(Math.Log(1.97 * 1.97 * filters[79].ToArray().Sum()), top[10], 0.02);
    }
}
