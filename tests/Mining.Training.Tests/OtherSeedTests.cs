using Mining.Pipeline.Mine;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Training.Trainers;

namespace Mining.Training.Tests;

public sealed class OtherSeedTests
{
    private static readonly string[] Split =
        ["▁the ▁har bour ▁open ed ▁again ▁this ▁morn ing", "▁farm ers ▁expect ▁fine ▁harvest s ▁next ▁autumn"];

    [Fact]
    public void A_model_of_subwords_at_80_ms_mines_its_sentences()
    {
        using var folder = new TemporaryFolder();
        string[] sentences = [.. Split.Select(tokens => tokens.Replace(" ", "").Replace('▁', ' ').Trim())];
        TrainingClip[] clips =
            [.. Split.Zip(sentences, (tokens, text) =>
                new TrainingClip(Wav.ToPcm(Spoken.Of([text]).Samples), tokens.Split(' '), "en"))];
        var trained = PhoneTrainer.Train(
            clips, new PhoneSet([.. clips.SelectMany(clip => clip.Phones).Distinct()]), [ModelFile.Seed],
            new TrainingOptions(900));
        var seed = ModelFile.Open(ExportedModel.Nemo(folder.Root, new ModelFile("subwords", trained), hops: 8));
        var speech = Spoken.Of([sentences[1], sentences[0]]);
        using var miner = new RecordingMiner(MinerModels.Of(seed), Device.Cpu, new Pronouncer(Language.Of("en")), sentences);

        var segments = miner.Mine(
            AudioFile.Read(folder.Write("a.wav", speech.ToWav())), [.. sentences.Select(text => Article.Of(text))],
            Strictness.Default)
            .Segments(Strictness.Default);

        Assert.Equal(
            [(Verdict.Accepted, sentences[1]), (Verdict.Accepted, sentences[0])],
            segments.Select(segment => (segment.Verdict, segment.Text)));
        Assert.All(segments, segment => Assert.Equal(segment.Text, speech.SaidIn(segment.StartSample, segment.EndSample)));
    }

    [Fact]
    public void Each_language_learns_its_own_layer_and_any_other_gets_the_shared_one()
    {
        var (finnish, english) = (Said("hyvää huomenta kaikille tänään sataa lunta", "fi"), Said(Spoken.News[2], "en"));
        var trained = new ModelFile("two", PhoneTrainer.TrainLanguages(
            [.. Enumerable.Repeat(finnish, 30), .. Enumerable.Repeat(english, 30)], [ModelFile.Seed], new TrainingOptions(3)));

        foreach (var clip in new[] { finnish, english })
        {
            var (own, seed) = (Heard(trained, clip, clip.Language), Heard(ModelFile.Seed, clip, clip.Language));
            Assert.Equal(clip.Phones.Distinct().Order(StringComparer.Ordinal), own.Phones);
            Assert.True(own.Errors < 0.6 * seed.Errors, $"{own.Errors} against {seed.Errors}");
        }

        var shared = Heard(trained, finnish, "et");
        Assert.Equal(PhoneSet.Broad.Phones, shared.Phones);
        Assert.True(shared.Errors < Heard(ModelFile.Seed, finnish, "et").Errors);

        // A training that goes on in one language starts from that language's layer.
        var further = PhoneTrainer.Train(
            [finnish], new PhoneSet([.. finnish.Phones.Distinct()]), [trained], new TrainingOptions(1));
        Assert.True(
            Heard(new ModelFile("one", further), finnish, "fi").Errors < 0.6 * Heard(ModelFile.Seed, finnish, "fi").Errors);
    }

    private static TrainingClip Said(string text, string code) => new(
        Wav.ToPcm(Spoken.Of([text], code).Samples), new Pronouncer(Language.Of(code))
            .PronounceLabels([text.Split(' ')])[0]!, code);

    private static (IReadOnlyList<string> Phones, double Errors) Heard(ModelFile file, TrainingClip clip, string code)
    {
        using var model = new AcousticModel([file], Device.Cpu, new LanguageSample(new Pronouncer(Language.Of(code)), []));
        var heard = model.Posteriors([Wav.FromPcm(clip.Samples())]);
        return (model.Phones.Phones,
            ErrorRate.OfPhones([(clip.Phones, GreedyCtcDecoder.Of(new LabelPrior([heard]).Scores(heard), model.Phones))]));
    }
}
