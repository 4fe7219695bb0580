using Mining.Corpus.Cataloguing;
using Mining.Speech.Speakers;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

internal static class SpeakerStep
{
    /// <summary>Gives a speaker to each accepted segment that has none.</summary>
    public static readonly Step<RoundNumber, None> GroupSpeakers = new("speakers", Group);

    private static None Group(StepContext context, RoundNumber round)
    {
        var catalogue = context.Catalogue;
        var recordings = catalogue.Segments.Accepted(round.Number).Where(segment => segment.Speaker is null)
            .GroupBy(segment => segment.Recording).ToList();
        var grouping = new SpeakerGrouping(
            catalogue.Speakers.All().Select(known => new Voice(known.Id, known.Centroid, known.Weight, known.Name)));
        var ids = grouping.Assign([.. recordings.Select(segments =>
        {
            var articles = catalogue.Recordings.ArticlesOf(segments.Key);
            return segments.Select(segment => new VoiceSample(
                segment.Voice,
                segment.Seconds,
                articles.FirstOrDefault(article => article.Page == segment.Page)?.Author)).ToList();
        })]);
        catalogue.Speakers.Save(
            grouping.Speakers.Select(voice =>
                new Speaker { Id = voice.Id, Centroid = voice.Centre, Weight = voice.Seconds, Name = voice.Name }),
            recordings.SelectMany(segments => segments).Select(segment => segment.Id).Zip(ids.SelectMany(speakers => speakers)));
        return default;
    }
}
