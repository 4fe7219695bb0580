using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;
using Mining.Training;

namespace Mining.Pipeline.Train;

/// <summary>Cuts a round's segments out of their recordings, and gives each its phones. A damaged recording gives none.</summary>
internal sealed class MinedClips(DecodedAudio decoded, Pronouncers pronouncers, CancellationToken cancellation)
{
    public List<(TrainingSegment Segment, TrainingClip Clip)> Of(
        TrainingJob job, TrainingSegment[] segments, SampleSpool spool)
    {
        var pronouncer = pronouncers.Of(job.Recipe.Language, job.Recipe.Profile);
        var labels = pronouncer.PronounceLabels([.. segments.Select(segment => segment.Text.Split(' '))]);
        return
        [
            .. segments.Zip(labels).Where(pair => pair.Second is not null).GroupBy(pair => pair.First.Recording).ToList()
                .AsParallel().AsOrdered().WithCancellation(cancellation)
                .SelectMany(recording => decoded.TryPathOf(recording.Key) is not { } path ? [] : recording.Zip(
                    AudioFile.ReadSpans(path, recording.Select(pair => (pair.First.Start, pair.First.End))),
                    (pair, samples) =>
                        (pair.First, new TrainingClip(
                            Wav.ToPcm(samples), pair.Second!, pronouncer.Language.Code, spool: spool)))),
        ];
    }
}
