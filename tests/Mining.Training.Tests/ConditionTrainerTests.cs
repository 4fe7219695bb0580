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
    public void A_short_training_tells_speech_from_silence_in_a_new_voice_and_sentence()
    {
        // The silence is longer than the reach of the features' moving mean, and a frame's window reaches into the next.
        const int Silence = 200, Blur = 3;
        var trained = ConditionTrainer.Train(Clips, [], new TrainingOptions(600));
        using var model = new FrameModel(new ModelFile("trained", trained), Device.Cpu);
        var silence = new float[Silence * Features.FrameSamples];
        var spoken = Spoken.Of([Spoken.News[4]], "en-us+m3");

        float[][] blocks = [silence, spoken.Samples[spoken.Sentences[0].Start..spoken.Sentences[0].End], silence];
        var (energies, waveform) = (Filterbank.Of(blocks), WaveformAnalysis.Of(blocks));
        var outputs = model.Run(ConditionFeatures.Of(energies, waveform), 0, energies.Rows / Features.HopsPerFrame);

        bool[] isSpeech = [.. Enumerable.Range(0, outputs.Rows).Select(frame => outputs[frame][(int)ConditionOutput.Speech] > 0)];
        Assert.DoesNotContain(true, isSpeech[..(Silence - Blur)]);
        Assert.DoesNotContain(true, isSpeech[^(Silence - Blur)..]);
        Assert.InRange(isSpeech[Silence..^Silence].Average(heard => heard ? 1 : 0), 0.95, 1);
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
