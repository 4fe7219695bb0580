using System.Numerics.Tensors;

namespace Mining.Speech.Speakers;

/// <summary>A segment's voice, its length, and the author of its page.</summary>
public sealed record VoiceSample(float[] Voice, double Seconds, string? Author);

/// <summary>A speaker: the mean of the voices given to it, their seconds, and the author whose pages it was first heard on.</summary>
public sealed record Voice(int Id, float[] Centre, double Seconds, string? Name);

/// <summary>
/// Groups voices, first within each recording and then across them. A known speaker keeps its id, and a new one takes the
/// next.
/// </summary>
public sealed class SpeakerGrouping(IEnumerable<Voice> known)
{
    private static readonly float SameInRecording = Tune.F("SAMEIN", 0.5);
    private static readonly float SameAcross = Tune.F("SAMEACROSS", 0.6);
    private const float AuthorBonus = 0.1f;

    // The voice of a few seconds is too unsure to found a speaker on, so it needs less likeness to join one.
    private static readonly float SureSeconds = Tune.F("SURE", 4);

    private readonly List<Voice> speakers = [.. known];

    public IReadOnlyList<Voice> Speakers => speakers;

    /// <summary>The speaker of each sample, recording by recording.</summary>
    public int[][] Assign(IReadOnlyList<IReadOnlyList<VoiceSample>> recordings)
    {
        int[][] ids = [.. recordings.Select(samples => new int[samples.Count])];
        var groups = recordings.SelectMany((samples, recording) => Within(samples).Select(group => (recording, group)));
        foreach (var (recording, group) in groups.OrderByDescending(pair => pair.group.Seconds))
        {
            // An author is the likely speaker only of the voice that has most of the recording.
            var samples = recordings[recording];
            var id = Join(group, 2 * group.Seconds > samples.Sum(sample => sample.Seconds) ? samples[group.Members[0]].Author : null);
            group.Members.ForEach(member => ids[recording][member] = id);
        }

        return ids;
    }

    /// <summary>Joins each voice, longest first, to the likest group so far, then merges groups until no two are alike.</summary>
    private static List<Group> Within(IReadOnlyList<VoiceSample> samples)
    {
        var groups = samples.Select((sample, i) => new Group([i], sample.Voice, sample.Seconds)).ToList();
        for (var before = int.MaxValue; groups.Count < before;)
        {
            var merged = new List<Group>();
            foreach (var group in groups.OrderByDescending(group => group.Seconds))
            {
                var (index, likest) = merged.Index().DefaultIfEmpty().MaxBy(other => other.Item is null ? 0 : Likeness(other.Item.Centre, group.Centre));
                if (likest is not null && Likeness(likest.Centre, group.Centre) >= Needed(SameInRecording, group))
                {
                    likest.Members.AddRange(group.Members);
                    merged[index] = likest with { Centre = Mean(likest.Centre, likest.Seconds, group), Seconds = likest.Seconds + group.Seconds };
                }
                else
                {
                    merged.Add(group);
                }
            }

            (before, groups) = (groups.Count, merged);
        }

        return groups;
    }

    private static float Likeness(float[] a, float[] b) => TensorPrimitives.Dot<float>(a, b) / ((TensorPrimitives.Norm(a) * TensorPrimitives.Norm(b)) + 1e-9f);

    private static double Needed(float likeness, Group group) => likeness * Math.Sqrt(group.Seconds / (group.Seconds + SureSeconds));

    private static float[] Mean(float[] centre, double seconds, Group group)
    {
        var mean = new float[centre.Length];
        TensorPrimitives.Lerp(centre, group.Centre, (float)(group.Seconds / (seconds + group.Seconds + 1e-9)), mean);
        return mean;
    }

    private int Join(Group group, string? author)
    {
        author = string.IsNullOrWhiteSpace(author) ? null : author;
        float Fit(Voice speaker) => Likeness(speaker.Centre, group.Centre) + (author is not null && speaker.Name == author ? AuthorBonus : 0);

        if (speakers.MaxBy(Fit) is not { } likest || Fit(likest) < Needed(SameAcross, group))
        {
            speakers.Add(new Voice(1 + speakers.Select(speaker => speaker.Id).DefaultIfEmpty().Max(), group.Centre, group.Seconds, author));
            return speakers[^1].Id;
        }

        speakers[speakers.IndexOf(likest)] =
            new Voice(likest.Id, Mean(likest.Centre, likest.Seconds, group), likest.Seconds + group.Seconds, likest.Name ?? author);
        return likest.Id;
    }

    private sealed record Group(List<int> Members, float[] Centre, double Seconds);
}
