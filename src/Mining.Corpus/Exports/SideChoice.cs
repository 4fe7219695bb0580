namespace Mining.Corpus.Exports;

/// <summary>Chooses sides so that little speech links two of them, since that speech is lost to the export.</summary>
internal static class SideChoice
{
    private const double HeldOutShare = 0.1;
    private const double MostHeldOutSamples = 10.0 * 3600 * Recording.SampleRate;

    // A side with less than this much of its share takes a group even at a loss.
    private const double Starved = 0.25;

    /// <summary>The known sides, and one for every other speaker and recording of the links.</summary>
    public static Dictionary<string,
        string> Of(IReadOnlyList<SpeakerRecordingLink> links, IReadOnlyDictionary<string, string> known)
    {
        // Speech of no known speaker may be anyone's, so it is never held out.
        var sides = new Dictionary<string, string>(known) { [Speaker.Label(null)] = Split.Train };
        var share = Math.Min(MostHeldOutSamples, HeldOutShare * links.Sum(link => link.Samples));
        HoldOut(SpeechGroup.AllOf(links, sides.ContainsKey, share), links, share, sides);
        Follow(links, sides);
        return sides;
    }

    private static void HoldOut(
        List<SpeechGroup> groups, IReadOnlyList<SpeakerRecordingLink> links, double share, Dictionary<string, string> sides)
    {
        var held = new[] { Split.Test, Split.Dev }.ToDictionary(side => side, side => links
            .Where(link => sides.GetValueOrDefault(link.Speaker) == side && sides.GetValueOrDefault(link.Recording) == side)
            .Sum(link => link.Samples));
        void Offer(IEnumerable<SpeechGroup> offered, Func<SpeechGroup, long, bool> wanted)
        {
            foreach (var group in offered.Where(group => !sides.ContainsKey(group.Members[0])))
            {
                var (side, samples) = held.MinBy(side => side.Value);
                if (wanted(group, samples))
                {
                    held[side] += group.Inner;
                    group.Members.ForEach(member => sides[member] = side);
                }
            }
        }

        Offer(
            groups.OrderBy(group => (double)group.Outer / group.Inner),
            (group, samples) => group.Outer <= group.Inner && samples + (group.Inner / 2.0) < share);
        Offer(groups.OrderBy(group => group.Inner + group.Outer), (_, samples) => samples < Starved * share);
    }

    /// <summary>
    /// What is left trains, unless most of its speech links it to a held-out side: a new recording of a speaker in dev joins dev.
    /// </summary>
    private static void Follow(IReadOnlyList<SpeakerRecordingLink> links, Dictionary<string, string> sides)
    {
        void Place(Func<SpeakerRecordingLink, string> own, Func<SpeakerRecordingLink, string> other)
        {
            foreach (var member in links.Where(link => !sides.ContainsKey(own(link))).ToLookup(own))
            {
                sides[member.Key] = member.GroupBy(link => sides.GetValueOrDefault(other(link), Split.Train))
                    .MaxBy(side => side.Sum(link => link.Samples))!.Key;
            }
        }

        Place(link => link.Recording, link => link.Speaker);
        Place(link => link.Speaker, link => link.Recording);
    }
}
