using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Training.Speakers;
using Mining.Training.Trainers;

namespace Mining.Training.Tests.Speakers;

public sealed class SpeakerEmbeddingTrainerTests
{
    private const int Size = 5;
    private static readonly int[] Speakers = [2, 0];

    [Fact]
    public void The_gradient_of_the_outputs_is_the_slope_of_the_loss() => Numeric.AssertOverwritesWithGradient(
        Numeric.Noise(4 * Size, 9),
        outputs => AdditiveMarginLoss.Gradient(
            new Matrix(outputs, Size), Speakers, Numeric.Noise(3 * Size, 9), new float[3 * Size]));

    [Fact]
    public void The_gradient_of_the_head_is_the_slope_of_the_loss() => Numeric.AssertOverwritesWithGradient(
        Numeric.Noise(3 * Size, 9), head =>
            AdditiveMarginLoss.Gradient(new Matrix(Numeric.Noise(4 * Size, 9), Size), Speakers, [.. head], head));

    [Fact]
    public void Training_lowers_the_loss_and_gives_a_model_that_can_stand_in()
    {
        using var folder = new TemporaryFolder();
        var losses = new List<double>();

        var trained = SpeakerEmbeddingTrainer.Train(
            [Said("en-us+m3"), Said("en-us+f2")], new TrainingOptions(200) { Progress = progress => losses.Add(progress.Loss) });

        Assert.True(losses[^1] < losses[0] / 2, string.Join(' ', losses));
        new SpeakerEmbeddingModel(folder.Write("voices.onnx", trained), Device.Cpu).Dispose();
    }

    [Fact]
    public void One_speaker_is_too_few() =>
        Assert.Throws<InputException>(() =>
            SpeakerEmbeddingTrainer.Train([new TrainingClip(new short[8000], [], "", "a")], new TrainingOptions(1)));

    private static TrainingClip Said(string voice) => new(Wav.ToPcm(Spoken.Of(Spoken.News[..1], voice).Samples), [], "en", voice);
}
