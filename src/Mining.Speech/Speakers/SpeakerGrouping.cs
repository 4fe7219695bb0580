namespace Mining.Speech.Speakers;

/// <summary>A segment's voice, its length, and the author of its page.</summary>
public sealed record VoiceSample(float[] Voice, double Seconds, string? Author);

/// <summary>
/// A speaker: the mean of the voices given to it, their seconds, and the author whose page it was first heard on.
/// </summary>
public sealed record Voice(int Id, float[] Centre, double Seconds, string? Name);

/// <summary>
/// Groups voices, first within each recording and then across them. A known speaker keeps its id, and a new one takes the
/// next.
/// </summary>
public sealed class SpeakerGrouping(IEnumerable<Voice> known)
{
    // Between recordings the room and the line change too.
    private const double AcrossRecordings = 1.1;

    // A speaker who is known under the page's author's name counts as this much nearer.
    private const double AuthorHint = 0.7;

    private readonly List<Voice> speakers = [.. known];

    public IReadOnlyList<Voice> Speakers => speakers;

    /// <summary>The speaker of each sample, recording by recording. A recording's samples stand in order of time.</summary>
    public int[][] Assign(IReadOnlyList<IReadOnlyList<VoiceSample>> recordings)
    {
        int[][] ids = [.. recordings.Select(samples => new int[samples.Count])];
        var groups = recordings.SelectMany((samples, recording) => VoiceGroup.Of(samples).Select(group => (recording, group)));
        foreach (var (recording, group) in groups.OrderByDescending(pair => pair.group.Seconds))
        {
            // An author is the likely speaker only of the voice that has most of the recording.
            var samples = recordings[recording];
            var author = 2 * group.Seconds > samples.Sum(sample => sample.Seconds) ? samples[group.Members[0]].Author : null;
            var id = Join(group, string.IsNullOrWhiteSpace(author) ? null : author);
            foreach (var member in group.Members)
            {
                ids[recording][member] = id;
            }
        }

        return ids;
    }

    private int Join(VoiceGroup group, string? author)
    {
        double Distance(Voice speaker) =>
            group.DistanceTo(speaker.Centre) * (author is not null && speaker.Name == author ? AuthorHint : 1);

        if (speakers.MinBy(Distance) is not { } near || Distance(near) > group.Reach(AcrossRecordings))
        {
            var id = 1 + speakers.Select(speaker => speaker.Id).DefaultIfEmpty().Max();
            speakers.Add(new Voice(id, group.Centre, group.Seconds, author));
            return id;
        }

        speakers[speakers.IndexOf(near)] =
            new Voice(near.Id, group.MeanWith(near.Centre, near.Seconds), near.Seconds + group.Seconds, near.Name ?? author);
        return near.Id;
    }
}
