using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;

namespace Mining.Speech.Segmentation;

/// <summary>Samples of a recording and the page's words for them: good enough to train on, but not checked for export.</summary>
public sealed record TrainingSpan(long Start, long End, string Text);

/// <summary>
/// Lightly supervised selection of training data. The words that a model fails to decode are those that it has most to learn
/// from, so the text between two anchors is taken on trust wherever its length fits the speech between them.
/// </summary>
internal sealed class TrainingSpanSelector(AlignedHypothesis aligned, TextGraph page, Loudness loudness)
{
    private const int MostBridgedTokens = 40;
    private const int FewestPhones = 10;
    private const int WantedHops = 1000;
    private const int LongestHops = 2500;
    private const int LongPauseHops = 150;

    // The speech between two anchors may last so much longer or shorter than its text should: a share, and some phones.
    private const double Tolerance = 0.3;
    private const double TolerancePhones = 3;

    private IReadOnlyList<DecodedWord> Words => aligned.Words;

    private IReadOnlyList<WordGap> Gaps => aligned.Gaps;

    public List<TrainingSpan> From(long origin) =>
    [
        .. from chain in Chains([.. aligned.Matches.SelectMany(match => match.Hits)])
           from part in Split(Trimmed(chain))
           where part.Sum(hit => Words[hit.Word].Labels.Length) >= FewestPhones && Hops(part) <= LongestHops
           select new TrainingSpan(
               origin + ((long)Gaps[part[0].Word].CutBefore * Filterbank.Hop),
               origin + ((long)Gaps[part[^1].Word + 1].CutAfter * Filterbank.Hop),
               string.Join(' ', part.SelectMany((hit, i) =>
                   (i == 0 ? [] : Between(part[i - 1], hit).Select(pronunciations => pronunciations[0].Text))
                       .Append(Words[hit.Word].Text)))),
    ];

    private static bool AreNeighbours(AlignmentStep first, AlignmentStep next) =>
        next.Word == first.Word + 1 && next.Token == first.Token + 1;

    private IEnumerable<List<AlignmentStep>> Chains(List<AlignmentStep> hits)
    {
        var pairs = hits.Zip(hits.Skip(1)).Where(pair => AreNeighbours(pair.First, pair.Second)).ToList();
        var hopsAPhone = pairs.Sum(pair => SoundHops(Words[pair.First.Word].Start, Words[pair.Second.Word].Start))
            / Math.Max(1.0, pairs.Sum(pair => Words[pair.First.Word].Labels.Length));
        for (int start = 0, end = 1; end <= hits.Count; end++)
        {
            if (end == hits.Count || !(AreNeighbours(hits[end - 1], hits[end]) || Fits(hits[end - 1], hits[end], hopsAPhone)))
            {
                yield return hits[start..end];
                start = end;
            }
        }
    }

    /// <summary>Speech with no text is never bridged: the model would learn to emit blanks for fillers and repeats.</summary>
    private bool Fits(AlignmentStep first, AlignmentStep next, double hopsAPhone)
    {
        if (next.Token - first.Token - 1 is < 1 or > MostBridgedTokens
            || Between(first, next).Any(pronunciations => pronunciations.Length == 0))
        {
            return false;
        }

        var phones = Between(first, next).Sum(pronunciations => pronunciations[0].Labels.Length);
        var room = (SoundHops(Words[first.Word].End, Words[next.Word].Start) / hopsAPhone) - 1;
        return room > phones / 3.0 && Math.Abs(room - phones) <= TolerancePhones + (Tolerance * phones);
    }

    private IEnumerable<WordPronunciation[]> Between(AlignmentStep first, AlignmentStep next) =>
        Enumerable.Range(first.Token + 1, next.Token - first.Token - 1).Select(token => page.Tokens[token]);

    private int SoundHops(int startFrame, int endFrame)
    {
        var (start, end) = (startFrame * Features.HopsPerFrame, endFrame * Features.HopsPerFrame);
        return end - start - loudness.QuietStretches(start, end).Select(quiet => quiet.End - quiet.Start)
            .Where(hops => hops >= WordGap.ShortestPause).Sum();
    }

    /// <summary>A chain's ends lie in a pause, or else between two anchors.</summary>
    private List<AlignmentStep> Trimmed(List<AlignmentStep> chain)
    {
        var cuts = Enumerable.Range(0, chain.Count + 1).Where(at =>
            at == 0 ? Gaps[chain[0].Word].IsPause
            : at == chain.Count ? Gaps[chain[^1].Word + 1].IsPause
            : AreNeighbours(chain[at - 1], chain[at])).ToList();
        return cuts.Count < 2 ? [] : chain[cuts[0]..cuts[^1]];
    }

    private IEnumerable<List<AlignmentStep>> Split(List<AlignmentStep> chain)
    {
        var cuts = Enumerable.Range(1, Math.Max(0, chain.Count - 1)).Where(at => AreNeighbours(chain[at - 1], chain[at])
            && (Hops(chain) > WantedHops || Gaps[chain[at].Word].Length > LongPauseHops)).ToList();
        if (cuts.Count == 0)
        {
            return chain.Count == 0 ? [] : [chain];
        }

        var cut = cuts.MaxBy(at => (1 + Gaps[chain[at].Word].Quiet) * Math.Sqrt((double)at * (chain.Count - at)));
        return [.. Split(chain[..cut]), .. Split(chain[cut..])];
    }

    private int Hops(List<AlignmentStep> chain) =>
        (Words[chain[^1].Word].End - Words[chain[0].Word].Start) * Features.HopsPerFrame;
}
