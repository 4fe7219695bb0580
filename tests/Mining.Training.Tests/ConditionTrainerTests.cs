using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Models;
using Mining.Training.Augmentation;
using Mining.Training.Trainers;

namespace Mining.Training.Tests;

public sealed class ConditionTrainerTests
{
    private static readonly TrainingClip[] Clips = [Said(0, "en-us"), Said(1, "en-us+f3")];

    [Fact]
    public void A_short_training_tells_speech_from_silence()
    {
        var trained = ConditionTrainer.Train(Clips, [], new TrainingOptions(200));
        using var model = new FrameModel(new ModelFile("trained", trained), Device.Cpu);
        var (waveform, silence) = (new WaveformAnalysis(), new float[200 * Features.FrameSamples]);

        var energies = Filterbank.Of(waveform.Watch([silence, Wav.FromPcm(Clips[0].Samples()), silence]));
        var outputs = model.Run(ConditionFeatures.Of(energies, waveform), 0, 300);

        double LogOdds(int start) => Enumerable.Range(start, 70).Average(frame => outputs[frame][(int)ConditionOutput.Speech]);
        Assert.True(LogOdds(225) > LogOdds(100) + 0.5, $"{LogOdds(225)} in speech against {LogOdds(100)} in silence");
    }

    [Fact]
    public void One_speaker_is_too_few() => Assert.Contains(
        "two speakers",
        Assert.Throws<InputException>(() => ConditionTrainer.Train(Clips[..1], [], new TrainingOptions(1))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Strips_hold_every_cue_and_a_second_voice_only_where_there_is_speech()
    {
        var augmenter = new ConditionAugmenter(Clips, []);

        var sequences = Enumerable.Range(0, 12).Select(i => augmenter.Record([0], RandomDraws.For(1, i))).ToList();

        Assert.All(sequences, sequence => Assert.Equal(sequence.Features.Rows, sequence.Targets!.Rows));
        var frames = sequences.SelectMany(sequence => sequence.Targets!.Values.Chunk(sequence.Targets.Columns)).ToList();
        Assert.All(Enum.GetValues<ConditionOutput>(), output =>
            Assert.InRange(frames.Average(frame => frame[(int)output]), 0.01, 0.9));
        Assert.DoesNotContain(frames, frame => frame[(int)ConditionOutput.SecondVoice] > frame[(int)ConditionOutput.Speech]);
    }

    [Fact]
    public void The_gradient_is_the_slope_of_the_loss() => Numeric.AssertOverwritesWithGradient(
        Numeric.Noise(6, 3), outputs => ConditionTrainer.Gradient(new Matrix(outputs, 3), new Matrix([1, 0, 0, 1, 1, 0], 3)));

    private static TrainingClip Said(int sentence, string voice) =>
        new(Wav.ToPcm(Spoken.Of([Spoken.News[sentence]], voice).Samples), [], "en", voice);
}
