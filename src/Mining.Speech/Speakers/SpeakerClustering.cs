namespace Mining.Speech.Speakers;

/// <summary>A segment's speaker embedding, its length, and the author of its page.</summary>
public sealed record SpeakerSample(float[] Embedding, double Seconds, string? Author)
{
    /// <summary>The name that the transcript sets before its words.</summary>
    public string? Mark { get; init; }

    public bool OnTelephone { get; init; }

    /// <summary>The speaker that this speech was given before. It keeps it, and does not count toward that voice again.</summary>
    public int? Speaker { get; init; }
}

/// <summary>
/// Clusters speaker embeddings, first among neighbouring segments and then across recordings. A known speaker keeps its id, and a
/// new one takes the next. The work grows with the segments times the speakers.
/// </summary>
public sealed class SpeakerClustering(IEnumerable<Speaker> known)
{
    // All pairs are compared only among so many segments, or so many groups.
    private const int Neighbours = 100;
    private const int GroupsAtOnce = 1000;

    // A word or two say little of a voice, and are seldom all that somebody says. Only a clear stranger stays apart.
    private const double ScrapWeight = 3;
    private const double LeastForScrap = 0.25;

    private static readonly AgglomerativeClustering AmongNeighbours = new(Least: 0.7, Unsure: 1);

    // Between recordings the room and the line change too.
    private static readonly AgglomerativeClustering AcrossRecordings = new(Least: 0.7, Unsure: 8, Established: 100);

    private readonly SortedDictionary<int, Speaker> speakers = new(known.ToDictionary(voice => voice.Id));

    public IReadOnlyList<Speaker> Speakers => [.. speakers.Values];

    /// <summary>The speaker of each sample, recording by recording. A recording's samples stand in order of time.</summary>
    public int[][] Assign(IReadOnlyList<IReadOnlyList<SpeakerSample>> recordings)
    {
        var local = recordings.SelectMany(GroupsOf).ToList();
        var voices = KnownVoices(recordings);
        foreach (var group in local.Where(group => group.Id is not null))
        {
            voices[group.Id!.Value].Add(group);
        }

        var (settled, last) = (voices.Values.ToList(), speakers.Keys.Concat(voices.Keys).DefaultIfEmpty().Max());
        var open = local.FindAll(group => group.Id is null);
        if (open.Count > 0)
        {
            var whitening = Whitening.Within(SamplesByVoice(recordings, local), open[0].Centroid.Length);
            settled.Concat(open).ToList().ForEach(group => group.Whiten(whitening));
        }

        foreach (var batch in open.OrderByDescending(group => group.Weight).Chunk(GroupsAtOnce))
        {
            settled = AcrossRecordings.Of([.. settled, .. batch]);
            foreach (var group in settled.Where(group => group.Id is null).OrderByDescending(group => group.Weight))
            {
                group.Id = ++last;
            }
        }

        int[][] ids = [.. recordings.Select(samples => samples.Select(sample => sample.Speaker ?? 0).ToArray())];
        foreach (var group in settled)
        {
            var id = group.Id!.Value;
            speakers[id] = new Speaker
            {
                Id = id,
                Centroid = group.Centroid,
                Weight = group.Weight,
                Name = speakers.GetValueOrDefault(id)?.Name,
            };
            group.Members.ForEach(member => ids[member.Recording][member.Sample] = id);
        }

        var names = SpeakerNames.Of([.. recordings.Zip(ids, (samples, own) => samples.Zip(own).ToList())]);
        foreach (var id in ids.SelectMany(own => own).Distinct())
        {
            speakers[id] = speakers[id] with { Name = names.GetValueOrDefault(id) };
        }

        return ids;
    }

    /// <summary>
    /// A recording's samples that have no speaker, in groups. One that is like a neighbour's speaker has its id.
    /// </summary>
    private static List<SpeakerCluster> GroupsOf(IReadOnlyList<SpeakerSample> samples, int recording)
    {
        SpeakerCluster Waiting(int index)
        {
            var group = SpeakerCluster.Of(samples[index], recording);
            group.Members.Add((recording, index));
            return group;
        }

        var (groups, seconds) = (new List<SpeakerCluster>(), samples.Sum(sample => sample.Seconds));
        foreach (var near in samples.Index().Chunk(Neighbours).Where(near => near.Any(each => each.Item.Speaker is null)))
        {
            var given = Given(near.Select(each => (each.Item, recording)));
            var waiting = near.Where(each => each.Item.Speaker is null).Select(each => Waiting(each.Index));
            foreach (var found in WithoutScraps(AmongNeighbours.Of([.. given, .. waiting])).Where(own => own.Members.Count > 0))
            {
                var group = Joined(found.Members.Select(member => Waiting(member.Sample)), found.Id);
                var own = group.Members.Select(member => samples[member.Sample]).ToList();
                if (2 * own.Sum(sample => sample.Seconds) > seconds && own[0].Author is { } author)
                {
                    group.Names.Add(author);
                }

                groups.Add(group);
            }
        }

        return groups;
    }

    /// <summary>The samples of each voice in each recording: those that had a speaker, and those of the new groups.</summary>
    private static IEnumerable<IReadOnlyList<SpeakerSample>> SamplesByVoice(
        IReadOnlyList<IReadOnlyList<SpeakerSample>> recordings, List<SpeakerCluster> groups) =>
        recordings.SelectMany(samples => samples.Where(sample => sample.Speaker is not null).GroupBy(sample => sample.Speaker))
            .Select(own => own.ToList())
            .Concat(groups.Select(group => group.Members.ConvertAll(member => recordings[member.Recording][member.Sample])));

    /// <summary>Gives each very small group to the most alike of the larger ones.</summary>
    private static List<SpeakerCluster> WithoutScraps(List<SpeakerCluster> groups)
    {
        var larger = groups.FindAll(group => group.Id is not null || group.Weight >= ScrapWeight);
        foreach (var scrap in groups.Except(larger).ToList())
        {
            if (larger.MaxBy(group => group.Similarity(scrap, 0)) is { } nearest && nearest.Similarity(scrap, 0) >= LeastForScrap)
            {
                nearest.Add(scrap);
                groups.Remove(scrap);
            }
        }

        return groups;
    }

    /// <summary>A group for each speaker that some of the samples have already.</summary>
    private static IEnumerable<SpeakerCluster> Given(IEnumerable<(SpeakerSample Sample, int Recording)> samples) =>
        samples.Where(each => each.Sample.Speaker is not null).GroupBy(each => each.Sample.Speaker)
            .Select(own => Joined(own.Select(each => SpeakerCluster.Of(each.Sample, each.Recording)), own.Key));

    private static SpeakerCluster Joined(IEnumerable<SpeakerCluster> parts, int? id)
    {
        var whole = parts.Aggregate((first, next) =>
        {
            first.Add(next);
            return first;
        });
        whole.Id = id;
        return whole;
    }

    /// <summary>After a change of model, a speaker's voice is learned again from the speech that it has.</summary>
    private Dictionary<int, SpeakerCluster> KnownVoices(IReadOnlyList<IReadOnlyList<SpeakerSample>> recordings)
    {
        var voices = Given(recordings.SelectMany((samples, recording) => samples.Select(sample => (sample, recording))))
            .ToDictionary(group => group.Id!.Value);
        foreach (var voice in speakers.Values.Where(voice => voice.Weight > 0))
        {
            var group = SpeakerCluster.Of(voice.Centroid, voice.Weight);
            (group.Id, group.OnTelephone) = (voice.Id, voices.GetValueOrDefault(voice.Id)?.OnTelephone ?? 0);
            voices[voice.Id] = group;
        }

        foreach (var (id, group) in voices)
        {
            if (speakers.GetValueOrDefault(id)?.Name is { } name)
            {
                group.Names.Add(name);
            }
        }

        return voices;
    }
}
