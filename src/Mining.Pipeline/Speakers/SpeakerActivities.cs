using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Models;
using Mining.Speech.Speakers;

namespace Mining.Pipeline.Speakers;

/// <summary>Speaker clustering across the recordings of a round.</summary>
[OnQueue(QueueKind.Catalogue)]
internal sealed class SpeakerActivities(Catalogue catalogue, CancellationToken cancellation)
{
    private const int RecordingsAtOnce = 200;

    /// <summary>Gives a speaker to each segment that has none and is not rejected, and names the speakers.</summary>
    [Activity("speakers")]
    public void Cluster(RoundNumber round)
    {
        var isWhole = catalogue.Recordings.Total().Count <= RecordingsAtOnce;
        var batches = isWhole
            ? catalogue.Recordings.HashesAfter("").Chunk(RecordingsAtOnce).ToList()
            : new SpeakerTurns(catalogue).Waiting(round.Number, RecordingsAtOnce);
        foreach (var batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            using var clustering = Liveness.Allow(TimeSpan.FromMinutes(30));
            Cluster(round.Number, batch, isWhole);
        }
    }

    /// <summary>A part of the workspace may give a speaker its first name, but only the whole may change one.</summary>
    private void Cluster(int round, string[] batch, bool isWhole)
    {
        var (turns, known) = (new SpeakerTurns(catalogue), catalogue.Speakers.All().ToDictionary(speaker => speaker.Id));
        var recordings = batch.Select(recording => turns.Of(round, recording)).Where(segments => segments.Count > 0).ToList();
        var authors = recordings.SelectMany(segments => segments, (_, segment) => segment.Page).Distinct()
            .ToDictionary(page => page, turns.AuthorOf);
        var grouping = new SpeakerClustering(known.Values);
        var ids = grouping.Assign([.. recordings.Select(segments => segments.Zip(
            turns.SpeakersOf(segments),
            (segment, speaker) => new SpeakerSample(segment.Voice, segment.Seconds, authors[segment.Page])
            {
                Mark = segment.SpeakerMark,
                OnTelephone = segment.Tags.Contains(Tags.Telephone),
                Speaker = speaker,
            }).ToList())]);
        catalogue.Speakers.Save(
            grouping.Speakers.IntersectBy(ids.SelectMany(own => own), speaker => speaker.Id).Select(speaker =>
                speaker with { Name = (isWhole ? null : known.GetValueOrDefault(speaker.Id)?.FoundName) ?? speaker.Name }),
            recordings.SelectMany(segments => segments).Zip(ids.SelectMany(speakers => speakers))
                .Where(pair => pair.First.Speaker is null).Select(pair => (pair.First.Id, pair.Second)));
    }
}
