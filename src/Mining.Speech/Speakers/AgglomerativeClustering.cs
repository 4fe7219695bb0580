namespace Mining.Speech.Speakers;

/// <summary>
/// Merges the two most similar clusters, for as long as two are similar enough. Clusters with ids are never compared.
/// </summary>
/// <param name="Least">The least likeness that joins.</param>
/// <param name="Unsure">See <see cref="SpeakerCluster.Similarity"/>.</param>
/// <param name="Established">See <see cref="SpeakerCluster.Similarity"/>.</param>
internal sealed record AgglomerativeClustering(double Least, double Unsure, double Established = 0)
{
    /// <summary>The groups that are left, which have taken in the others.</summary>
    public List<SpeakerCluster> Of(IReadOnlyList<SpeakerCluster> groups)
    {
        const int Gone = -1;
        var versions = new int[groups.Count];
        var pairs = new PriorityQueue<(int A, int B, int VersionA, int VersionB), double>();

        void Compare(int a, int b)
        {
            if (a != b && versions[b] != Gone && (groups[a].Id is null || groups[b].Id is null)
                && groups[a].Similarity(groups[b], Unsure, Established) is var likeness && likeness >= Least)
            {
                pairs.Enqueue((a, b, versions[a], versions[b]), -likeness);
            }
        }

        var open = Enumerable.Range(0, groups.Count).Where(i => groups[i].Id is null).ToList();
        foreach (var a in open)
        {
            for (var b = 0; b < groups.Count; b++)
            {
                if (b < a || groups[b].Id is not null)
                {
                    Compare(a, b);
                }
            }
        }

        while (pairs.TryDequeue(out var pair, out _))
        {
            if (versions[pair.A] == pair.VersionA && versions[pair.B] == pair.VersionB)
            {
                var (kept, taken) = groups[pair.A].Weight > groups[pair.B].Weight ? (pair.A, pair.B) : (pair.B, pair.A);
                groups[kept].Add(groups[taken]);
                (versions[kept], versions[taken]) = (versions[kept] + 1, Gone);
                for (var other = 0; other < groups.Count; other++)
                {
                    Compare(kept, other);
                }
            }
        }

        return [.. groups.Where((_, i) => versions[i] != Gone)];
    }
}
