using Dapper;
using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Exports;

/// <summary>How many samples a speaker speaks in a recording. The one is named as in exports, the other by its hash.</summary>
internal sealed record SpeakerRecordingLink(string Speaker, string Recording, long Samples);

/// <summary>
/// The side of every speaker and recording. The catalogue keeps each side once it is chosen, so it holds from night to night.
/// </summary>
internal sealed class Split(IReadOnlyDictionary<string, string> sides)
{
    public const string Train = "train";
    public const string Dev = "dev";
    public const string Test = "test";

    public static IReadOnlyList<string> Sides { get; } = [Train, Dev, Test];

    /// <summary>Gives sides to the speakers and recordings that have none yet.</summary>
    public static Split Of(Catalogue catalogue, ExportFilter filter)
    {
        var links = catalogue.Database.Query<(int? Speaker, string Recording, long Samples)>(
            $"""
            SELECT speaker, recording, sum(end_sample - start_sample) FROM {filter.Table} WHERE verdict IN @verdicts
            GROUP BY recording, speaker ORDER BY recording, speaker
            """,
            new { verdicts = filter.Verdicts.Select(Segments.NameOf).ToArray() })
            .ConvertAll(link => new SpeakerRecordingLink(Speaker.Label(link.Speaker), link.Recording, link.Samples));
        var sides = new Dictionary<string, string>();
        catalogue.Database.Write(connection =>
        {
            var known = connection.Query<(string, string)>("SELECT member, side FROM sides").ToDictionary();
            sides = SideChoice.Of(links, known);
            connection.Execute(
                "INSERT INTO sides VALUES (@Key, @Value)", sides.Except(known).Select(s => new { s.Key, s.Value }));
        });
        return new Split(sides);
    }

    /// <summary>Null where the speaker is on one side and the recording on another: either would then be on two.</summary>
    public string? SideOf(ExportedSegment segment) =>
        sides.GetValueOrDefault(segment.Recording) is { } side && sides.GetValueOrDefault(segment.SpeakerId) == side
            ? side
            : null;
}
