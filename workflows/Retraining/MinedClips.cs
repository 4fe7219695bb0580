using Mining.Speech.Audio;
using Mining.Training;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retraining;

/// <summary>Cuts a round's segments out of their recordings, and gives each its phones.</summary>
internal static class MinedClips
{
    public static List<(TrainingSegment Segment, Clip Clip)> Of(
        StepContext context, TrainingJob job, TrainingSegment[] segments, SampleSpool spool)
    {
        var pronouncer = context.Miners.PronouncerOf(job.Recipe.Language, job.Recipe.Profile);
        var labels = pronouncer.PronounceLabels([.. segments.Select(segment => segment.Text.Split(' '))]);
        return
        [
            .. segments.Zip(labels).Where(pair => pair.Second is not null).GroupBy(pair => pair.First.Recording).ToList()
                .AsParallel().AsOrdered().WithCancellation(context.Cancellation)
                .SelectMany(recording => recording.Zip(
                    AudioFile.ReadSpans(
                        context.Decoded.PathOf(recording.Key), recording.Select(pair => (pair.First.Start, pair.First.End))),
                    (pair, samples) =>
                        (pair.First, new Clip(Wav.ToPcm(samples), pair.Second!, pronouncer.Language.Code, spool: spool)))),
        ];
    }
}
