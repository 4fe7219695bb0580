using Mining.Corpus.Cataloguing;
using Mining.Speech.Speakers;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

internal static class SpeakerStep
{
    private const int RecordingsAtOnce = 200;

    /// <summary>Gives a speaker to each segment that has none and is not rejected, and names the speakers.</summary>
    public static readonly Step<RoundNumber, None> GroupSpeakers = new("speakers", Group);

    /// <summary>Checks the model of voices before any mining, and drops the vectors of any other.</summary>
    public static void Prepare(StepContext context)
    {
        var settings = context.Settings;
        new VoiceModel(settings.SpeakerModel, settings.Device).Dispose();
        new Turns(context.Catalogue).HearWith(VoiceModel.KeyOf(settings.SpeakerModel));
    }

    private static None Group(StepContext context, RoundNumber round)
    {
        var catalogue = context.Catalogue;
        var isWhole = catalogue.Recordings.Total().Count <= RecordingsAtOnce;
        var recordings = isWhole ? [.. catalogue.Recordings.HashesAfter("")] : new Turns(catalogue).Waiting(round.Number);
        foreach (var batch in recordings.Chunk(RecordingsAtOnce))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Group(catalogue, round.Number, batch, isWhole);
        }

        return default;
    }

    /// <summary>A part of the workspace may give a speaker its first name, but only the whole may change one.</summary>
    private static void Group(Catalogue catalogue, int round, string[] batch, bool isWhole)
    {
        var (turns, known) = (new Turns(catalogue), catalogue.Speakers.All().ToDictionary(speaker => speaker.Id));
        var recordings = batch.Select(recording => turns.Of(round, recording)).Where(segments => segments.Count > 0).ToList();
        var authors = recordings.SelectMany(segments => segments, (_, segment) => segment.Page).Distinct()
            .ToDictionary(page => page, turns.AuthorOf);
        var grouping =
            new SpeakerGrouping(known.Values.Select(each => new Voice(each.Id, each.Centroid, each.Weight, each.Name)));
        var ids = grouping.Assign([.. recordings.Select(segments => segments.Zip(
            turns.SpeakersOf(segments),
            (segment, speaker) => new VoiceSample(segment.Voice, segment.Seconds, authors[segment.Page])
            {
                Mark = segment.SpeakerMark,
                OnTelephone = segment.Tags.Contains(Tags.Telephone),
                Speaker = speaker,
            }).ToList())]);
        catalogue.Speakers.Save(
            grouping.Speakers.IntersectBy(ids.SelectMany(own => own), voice => voice.Id).Select(voice => new Speaker
            {
                Id = voice.Id,
                Centroid = voice.Centre,
                Weight = voice.Weight,
                Name = (isWhole ? null : known.GetValueOrDefault(voice.Id)?.Name) ?? voice.Name,
            }),
            recordings.SelectMany(segments => segments).Zip(ids.SelectMany(speakers => speakers))
                .Where(pair => pair.First.Speaker is null).Select(pair => (pair.First.Id, pair.Second)));
    }
}
