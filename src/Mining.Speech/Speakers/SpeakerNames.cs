namespace Mining.Speech.Speakers;

/// <summary>Names speakers after the marks in transcripts or, where it has none, after the authors of pages.</summary>
internal static class SpeakerNames
{
    /// <summary>The names of those speakers for whom one stands out.</summary>
    /// <param name="recordings">The samples of each recording, each with its speaker.</param>
    public static Dictionary<int, string> Of(IReadOnlyList<IReadOnlyList<(SpeakerSample Sample, int Speaker)>> recordings)
    {
        var marks = recordings.SelectMany(samples => samples).Where(said => said.Sample.Mark is not null)
            .GroupBy(said => said.Speaker, said => (said.Sample.Mark, said.Sample.Seconds))
            .Select(votes => (Speaker: votes.Key, Name: Majority(votes)));

        // An author is the likely speaker only of the voice that has most of a recording. A desk's name, which stands over
        // many voices, names none.
        var bylines = recordings.SelectMany(samples =>
        {
            var main = Majority(samples.Select(said => ((int?)said.Speaker, said.Sample.Seconds)));
            return samples.Where(said => said.Speaker == main && said.Sample.Author is not null);
        }).ToList();
        var voiceOf = bylines.GroupBy(said => said.Sample.Author!, said => ((int?)said.Speaker, said.Sample.Seconds))
            .ToDictionary(votes => votes.Key, Majority);
        var authors = bylines.GroupBy(said => said.Speaker, said => (said.Sample.Author, said.Sample.Seconds))
            .Select(votes => (Speaker: votes.Key, Name: Majority(votes)))
            .Where(named => named.Name is not null && voiceOf[named.Name] == named.Speaker);

        return marks.Where(named => named.Name is not null).Concat(authors).DistinctBy(named => named.Speaker)
            .ToDictionary(named => named.Speaker, named => named.Name!);
    }

    /// <summary>What has more than half of the seconds, if anything does.</summary>
    public static T? Majority<T>(IEnumerable<(T? Choice, double Seconds)> votes)
    {
        var sums = votes.GroupBy(vote => vote.Choice, (choice, own) => (choice, Seconds: own.Sum(vote => vote.Seconds))).ToList();
        var half = sums.Sum(sum => sum.Seconds) / 2;
        return sums.Find(sum => sum.Seconds > half).choice;
    }
}
