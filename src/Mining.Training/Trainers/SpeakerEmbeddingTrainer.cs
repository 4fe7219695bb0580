using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Training.Learning;
using Mining.Training.Networks;
using Mining.Training.Speakers;

namespace Mining.Training.Trainers;

/// <summary>
/// Trains a speaker embedding model. The sum of its outputs over a second or two learns to point toward its speaker's own
/// direction. Those directions are thrown away, and the sum then describes any voice.
/// </summary>
public static class SpeakerEmbeddingTrainer
{
    private const int Excerpts = 16;
    private const int FewestFrames = 30;
    private const int MostFrames = 80;

    private static readonly NetworkShape Shape = new(128, 256, [1, 2, 3, 1], 64);
    private static readonly LearningRateSchedule Schedule = new(4e-3f, 4);

    public static byte[] Train(IReadOnlyList<TrainingClip> clips, TrainingOptions options)
    {
        if (clips.Any(clip => clip.Speaker == "") || clips.DistinctBy(clip => clip.Speaker).Count() < 2)
        {
            throw new InputException(
                "A speaker embedding model needs a 'speaker' on every line of the manifests, and two speakers or more.");
        }

        var (tapes, channels) = (new SpeakerLoops(clips, options.Cancellation), new ChannelAugmenter());
        var network = Network.Fresh(Shape, RandomDraws.For(0, -1), tapes.Voices * Shape.Outputs);

        TrainingExample Draw(int number, Random random)
        {
            var frames = random.Next(FewestFrames, MostFrames + 1);
            var (features, voices) = (new Matrix(Excerpts * frames, Features.Width), new int[Excerpts]);
            for (var i = 0; i < Excerpts; i++)
            {
                (voices[i], var powers) = tapes.Excerpt(frames * Features.HopsPerFrame, random);
                channels.Pass(powers, random);
                SpeakerFeatures.Of(powers).Values.CopyTo(features.Slice(i * frames, (i + 1) * frames));
            }

            return new TrainingExample(features, (outputs, gradient) =>
                AdditiveMarginLoss.Gradient(outputs, voices, network.Head, gradient.AsSpan(network.HeadOffset)));
        }

        var examples = options.Epochs * tapes.Seconds / (Excerpts * Features.FrameSeconds * (FewestFrames + MostFrames) / 2);
        TrainingLoop.Run(network, clips, (int)Math.Ceiling(examples), Draw, Schedule, options);
        string[] languages =
            [.. clips.Select(clip => clip.Language).Where(code => code != "").Distinct().Order(StringComparer.Ordinal)];
        return NetworkGraphs.Model(
            network, new ModelCard([], languages, Math.Round(tapes.Seconds / 3600, 2), Shape) { OfVoices = true });
    }
}
