using Mining.Corpus.Cataloguing;
using Mining.Speech.Speakers;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

internal static class SpeakerStep
{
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
        var (catalogue, turns) = (context.Catalogue, new Turns(context.Catalogue));
        var recordings = turns.Of(round.Number).GroupBy(segment => segment.Recording, (_, own) => own.ToList()).ToList();
        var authors = turns.Authors();
        var grouping = new SpeakerGrouping(
            catalogue.Speakers.All().Select(known => new Voice(known.Id, known.Centroid, known.Weight, known.Name)));
        var ids = grouping.Assign([.. recordings.Select(segments => segments.Zip(
            turns.SpeakersOf(segments),
            (segment, speaker) => new VoiceSample(segment.Voice, segment.Seconds, authors.GetValueOrDefault(segment.Page))
            {
                Mark = segment.SpeakerMark,
                OnTelephone = segment.Tags.Contains(Tags.Telephone),
                Speaker = speaker,
            }).ToList())]);
        catalogue.Speakers.Save(
            grouping.Speakers.Select(voice =>
                new Speaker { Id = voice.Id, Centroid = voice.Centre, Weight = voice.Weight, Name = voice.Name }),
            recordings.SelectMany(segments => segments).Zip(ids.SelectMany(speakers => speakers))
                .Where(pair => pair.First.Speaker is null).Select(pair => (pair.First.Id, pair.Second)));
        return default;
    }
}
