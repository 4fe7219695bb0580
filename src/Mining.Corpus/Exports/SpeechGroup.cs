namespace Mining.Corpus.Exports;

/// <summary>Speakers and recordings that belong together, and could be held out as one.</summary>
internal sealed class SpeechGroup
{
    // Just over a third, so that three recordings of three speakers can still be split.
    private const double LargestShare = 0.35;

    private double size;

    public List<string> Members { get; } = [];

    /// <summary>The samples that its speakers speak in its recordings.</summary>
    public long Inner { get; private set; }

    /// <summary>The samples that link it to others, and would be lost if it alone were held out.</summary>
    public long Outer { get; private set; }

    /// <summary>
    /// Joins along the heaviest links first, up to a size. A presenter who is heard everywhere is too large to join any group.
    /// </summary>
    public static List<SpeechGroup> AllOf(
        IReadOnlyList<SpeakerRecordingLink> links, Func<string, bool> hasSide, double wantedSize)
    {
        var groups = new Dictionary<string, SpeechGroup>();
        foreach (var link in links)
        {
            foreach (var member in new[] { link.Speaker, link.Recording }.Where(member => !hasSide(member)))
            {
                groups.TryAdd(member, new SpeechGroup { Members = { member } });
                groups[member].size += link.Samples / 2.0;
            }
        }

        var largest = LargestShare * links.Sum(link => link.Samples);
        foreach (var link in links.OrderByDescending(link => link.Samples))
        {
            if (groups.TryGetValue(link.Speaker, out var one) && groups.TryGetValue(link.Recording, out var other)
                && one != other)
            {
                var (small, large) = one.Members.Count < other.Members.Count ? (one, other) : (other, one);
                if (small.size + large.size <= (small.Members.Count == 1 ? largest : wantedSize))
                {
                    large.size += small.size;
                    large.Members.AddRange(small.Members);
                    small.Members.ForEach(member => groups[member] = large);
                }
            }
        }

        foreach (var link in links)
        {
            var (one, other) = (groups.GetValueOrDefault(link.Speaker), groups.GetValueOrDefault(link.Recording));
            if (one == other)
            {
                one?.Inner += link.Samples;
            }
            else
            {
                one?.Outer += link.Samples;
                other?.Outer += link.Samples;
            }
        }

        return [.. groups.Values.Distinct().Where(group => group.Inner > 0)];
    }
}
