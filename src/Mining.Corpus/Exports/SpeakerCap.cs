using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Exports;

/// <summary>
/// Caps each speaker's minutes, for exports and for training. A speaker keeps what reached the workspace first, so a later
/// night's recordings never push a segment out. Segments with no speaker count as one speaker's.
/// </summary>
public sealed class SpeakerCap
{
    private readonly Dictionary<string, long> arrivals;
    private readonly Dictionary<int, (long Arrival, long Start)> firstPastCap = [];

    internal SpeakerCap(
        Catalogue catalogue, IEnumerable<(int? Speaker, string Recording, long Start, long End)> segments, double maxMinutes)
    {
        arrivals = catalogue.Database.Query<(string, long)>("SELECT hash, rowid FROM recordings").ToDictionary();
        var placed = segments.Select(
            segment => (segment.Speaker, Place: Place(segment.Recording, segment.Start), Samples: segment.End - segment.Start));
        foreach (var speech in placed.GroupBy(segment => segment.Speaker ?? 0))
        {
            var room = maxMinutes * 60 * Recording.SampleRate;
            foreach (var (_, place, samples) in speech.OrderBy(segment => segment.Place))
            {
                if ((room -= samples) < 0)
                {
                    firstPastCap[speech.Key] = place;
                    break;
                }
            }
        }
    }

    /// <summary>The segments that are within the cap, in the order given. Null is no cap.</summary>
    public static IReadOnlyList<Segment> Apply(Catalogue catalogue, IReadOnlyList<Segment> segments, double? maxMinutes)
    {
        if (maxMinutes is not { } minutes)
        {
            return segments;
        }

        var spans = segments.Select(segment => (segment.Speaker, segment.Recording, segment.StartSample, segment.EndSample));
        var cap = new SpeakerCap(catalogue, spans, minutes);
        return [.. segments.Where(segment => cap.Admits(segment.Speaker, segment.Recording, segment.StartSample))];
    }

    internal bool Admits(int? speaker, string recording, long start) =>
        !firstPastCap.TryGetValue(speaker ?? 0, out var first) || Place(recording, start).CompareTo(first) < 0;

    private (long Arrival, long Start) Place(string recording, long start) =>
        (arrivals.GetValueOrDefault(recording, long.MaxValue), start);
}
