using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Training.Learning;
using Mining.Training.Networks;
using Mining.Training.Trainers;

namespace Mining.Training.Tests;

public sealed class TrainerTests
{
    private static readonly TrainingClip[] Clips =
    [
        Finnish("hyvää huomenta kaikille kuuntelijoille"),
        Finnish("tänään sataa lunta koko maassa"),
        Finnish("juna lähtee asemalta kello yhdeksän"),
    ];

    [Fact]
    public void Training_from_the_seed_halves_the_phone_errors_on_its_speech()
    {
        var trained = PhoneTrainer.Train(Clips, PhoneSet.Broad, [ModelFile.Seed], new TrainingOptions(120));

        Assert.True(PhoneErrors(new ModelFile("trained", trained)) < PhoneErrors(ModelFile.Seed) / 2);
    }

    [Fact]
    public void A_stopped_training_resumes_and_ends_with_the_same_model()
    {
        using var folder = new TemporaryFolder();
        using var stop = new CancellationTokenSource();
        var options = new TrainingOptions(24) { Checkpoint = folder["checkpoint"] };
        var steps = new List<int>();
        var unbroken = Train(options with { Checkpoint = null });

        Assert.Throws<OperationCanceledException>(() =>
            Train(options with { Cancellation = stop.Token, Progress = progress => Stop(stop, progress.Step == 2) }));
        var resumed = Train(options with { Progress = progress => steps.Add(progress.Step) });

        Assert.Equal(3, steps[0]);
        Assert.True(unbroken.AsSpan().SequenceEqual(resumed));
        Train(options with { Epochs = 12, Progress = progress => Assert.Equal(0, progress.ResumedAt) });
    }

    [Fact]
    public void A_damaged_checkpoint_is_not_resumed_and_one_of_format_1_is()
    {
        using var folder = new TemporaryFolder();
        float[] weights = [1, 2, 3];
        var checkpoint = new Checkpoint(folder["checkpoint"], "job", [weights]);
        checkpoint.Save(7);
        var bytes = File.ReadAllBytes(folder["checkpoint"]);
        bytes[^33] ^= 1;
        File.WriteAllBytes(folder["checkpoint"], bytes);
        Assert.Equal(0, checkpoint.Restore());

        File.WriteAllBytes(folder["checkpoint"], [.. "mining checkpoint 1 job\n"u8, 9, 0, 0, 0, .. new byte[12]]);
        Assert.Equal((9, 0), (checkpoint.Restore(), weights.Sum()));
    }

    [Fact]
    public void A_model_can_end_halfway_between_its_start_and_its_trained_weights()
    {
        static float First(byte[] model) => Network.Read(new ModelFile("model", model)).Network.Values[0];
        var (start, trained) = (First(ModelFile.Seed.Bytes), First(Train(new TrainingOptions(2))));

        Assert.NotEqual(start, trained);
        Assert.Equal((start + trained) / 2, First(Train(new TrainingOptions(2) { ShareOfStart = 0.5f })), 1e-7);
    }

    [Fact]
    public void A_rare_phone_gets_no_label_of_its_own()
    {
        string[] common = [.. "a e i o u aː p t k s m n l r j".Split(' ')];

        var phones = PhoneTrainer.OwnPhones(Enumerable.Repeat(common, 40).Append(["ʒ"]));

        Assert.Equal(common.Order(StringComparer.Ordinal), phones.Phones);
    }

    private static TrainingClip Finnish(string text) => new(
        Wav.ToPcm(Spoken.Of([text], "fi").Samples), new Pronouncer(Language.Of("fi"))
            .PronounceLabels([text.Split(' ')])[0]!, "fi");

    private static void Stop(CancellationTokenSource stop, bool now)
    {
        if (now)
        {
            stop.Cancel();
        }
    }

    private static byte[] Train(TrainingOptions options) => PhoneTrainer.Train(Clips, PhoneSet.Broad, [ModelFile.Seed], options);

    private static double PhoneErrors(ModelFile file)
    {
        using var model = new AcousticModel([file], Device.Cpu);
        var heard = Clips.Select(clip => model.Posteriors([Wav.FromPcm(clip.Samples())])).ToList();
        var prior = new LabelPrior(heard);
        return ErrorRate.OfPhones(
            Clips.Zip(heard, (clip, posteriors) => (clip.Phones, GreedyCtcDecoder.Of(prior.Scores(posteriors), model.Phones))));
    }
}
