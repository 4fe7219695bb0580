using System.Numerics.Tensors;
using Mining.Pipeline.Mine;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.FrontEnd;
using Mining.Speech.LanguageId;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Training.Networks;
using Mining.Training.Trainers;

namespace Mining.Training.Tests;

/// <summary>One synthetic voice speaks both languages, so only the language can tell them apart.</summary>
public sealed class LanguageTrainerTests
{
    private static readonly string[] Finnish =
    [
        "satama avattiin tänä aamuna kolmen myrskypäivän jälkeen",
        "useat kalastusveneet lähtivät saarelta ennen auringonnousua",
        "ministeri lupasi uuden sillan pohjoisen joen yli",
        "monet lapset kävelivät kouluun syvässä lumessa",
        "vanhan kaupungin pieni museo esittelee unohdettuja linnoja",
        "viljelijät odottavat parempaa omenasatoa tänä syksynä",
        "kaatunut puu pysäytti iltajunan aseman lähellä",
    ];

    private static readonly Lazy<ModelFile> Trained = new(() => new ModelFile("trained", LanguageTrainer.Train(
        [Said(Spoken.News[..6], "en-us"), Said(Finnish[..6], "fi")], ModelFile.Seed, new TrainingOptions(30))));

    [Fact]
    public void Sentences_that_it_never_heard_get_their_language()
    {
        using var identifier = new LanguageIdentifier(Trained.Value, Device.Cpu);

        Assert.Equal(["en", "fi"], identifier.Languages);
        Assert.Equal("en", identifier.Of([Spoken.Of([Spoken.News[6]]).Samples]).Likeliest);
        Assert.Equal("fi", identifier.Of([Spoken.Of([Finnish[6]], "fi").Samples]).Likeliest);
    }

    [Fact]
    public void A_clip_too_short_to_hear_rules_out_no_language()
    {
        using var identifier = new LanguageIdentifier(Trained.Value, Device.Cpu);

        Assert.Equal([0.5f, 0.5f], identifier.Of([new float[100]]).Probabilities.Values);
    }

    // The first output answers to English speech, whatever name the card gives it.
    [Theory]
    [InlineData("en", "fi", "en", Verdict.Accepted)]
    [InlineData("de", "en", "de", Verdict.Rejected)]
    [InlineData("de", "fi", null, Verdict.Accepted)]
    public void Mining_drops_foreign_speech_only_if_its_own_language_was_learned(
        string first, string second, string? tag, Verdict verdict)
    {
        var (network, card) = Network.Read(Trained.Value);

        // So short a training is right, but not yet sure enough to drop anything.
        var last = network.Values.AsSpan(network.Layers[^1].Offset);
        TensorPrimitives.Multiply(last, 50f, last);
        var renamed = new ModelFile("renamed", NetworkGraphs.Model(network, card with { Languages = [first, second] }));
        using var folder = new TemporaryFolder();
        using var miner = new RecordingMiner(
            MinerModels.Of(ModelFile.Seed) with { Identifier = renamed }, Device.Cpu, new Pronouncer(Language.Of("en-us")),
            Spoken.News);
        var audio = folder.Write("news.wav", Spoken.Of(Spoken.News[2..5]).ToWav());

        var segment = Assert.Single(
            miner.Mine(AudioFile.Read(audio), [Article.Of(Spoken.News[3])], Strictness.Default).Segments(Strictness.Default));

        Assert.Equal((tag, verdict), (segment.Tags.SingleOrDefault(each =>
            each.StartsWith("language_", StringComparison.Ordinal))?[9..], segment.Verdict));
    }

    [Fact]
    public void Languages_are_drawn_equally_often_however_much_speech_they_have()
    {
        var (pieces, random) = (new LanguageExcerpts([Silence(600, "en"), Silence(10, "fi")]), new Random(1));

        Assert.InRange(Enumerable.Range(0, 1000).Sum(_ => pieces.IndexOf(pieces.All[pieces.Draw(random)])), 450, 550);
        Assert.All(pieces.All, piece => Assert.InRange(piece.Seconds, 1.5, 5));
    }

    [Theory]
    [InlineData("en-GB", 10, "two languages")]
    [InlineData("", 10, "--language")]
    [InlineData("fi", 1, "too little speech in 'fi'")]
    public void Speech_that_cannot_teach_two_languages_is_refused(string other, int seconds, string hint) => Assert.Contains(
        hint,
        Assert.Throws<InputException>(() => new LanguageExcerpts([Silence(10, "en"), Silence(seconds, other)])).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_model_of_phones_is_no_identifier() =>
        Assert.Throws<InputException>(() => new LanguageIdentifier(ModelFile.Seed, Device.Cpu));

    [Theory]
    [InlineData(1)]
    [InlineData(null)]
    public void The_gradient_is_the_slope_of_the_loss(int? right) =>
        Numeric.AssertOverwritesWithGradient([9, -9, 2], outputs => LanguageTrainer.Gradient(outputs, 3, right));

    private static TrainingClip Said(string[] sentences, string voice) =>
        new(Wav.ToPcm(Spoken.Of(sentences, voice).Samples), [], voice);

    private static TrainingClip Silence(int seconds, string language) => new(new short[seconds * AudioFile.Rate], [], language);
}
