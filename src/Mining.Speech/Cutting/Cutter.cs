using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;

namespace Mining.Speech.Cutting;

/// <summary>Steps of a match that become one segment. It is sound when all are hits and both cuts are safe.</summary>
internal sealed record Piece(IReadOnlyList<Step> Steps, Range Frames, int StartHop, int EndHop, bool IsSound);

/// <summary>Cuts a match into pieces: runs of hits between safe cuts, and the doubtful stretches between them.</summary>
/// <param name="words">The hypothesis.</param>
/// <param name="gaps">The gap before each word, and last the one after them all.</param>
/// <param name="voiceChanges">Whether the voices in two ranges of frames differ.</param>
internal sealed class Cutter(IReadOnlyList<HeardWord> words, IReadOnlyList<Gap> gaps, Func<IReadOnlyList<Range>, IReadOnlyList<bool>, IEnumerable<int>> voiceChanges)
{
    private const int FewestHits = 4;
    private const int MostWords = 25;
    private const int LongestHops = 1500;
    private const int LongPauseHops = 250;

    public List<Piece> Cut(Match match)
    {
        var (pieces, steps, done) = (new List<Piece>(), match.Steps.ToList(), 0);
        foreach (var (start, end) in RunsOfHits(steps).Where(run => run.End - run.Start >= FewestHits))
        {
            var (first, last) = (steps[start].Word, steps[end - 1].Word);
            var cuts = Enumerable.Range(start, end - start + 1).Where(at => IsSafe(first + at - start, first, last)).ToList();
            if (cuts.Count >= 2)
            {
                pieces.AddRange(Doubtful(steps[done..cuts[0]]));
                pieces.AddRange(AtChangesOfVoice(steps[cuts[0]..cuts[^1]]).SelectMany(Split).Select(run => PieceOf(run, true)));
                done = cuts[^1];
            }
        }

        pieces.AddRange(Doubtful(steps[done..]));
        return pieces;
    }

    private static IEnumerable<(int Start, int End)> RunsOfHits(List<Step> steps)
    {
        for (int start = 0, end; start < steps.Count; start = end + 1)
        {
            end = steps.FindIndex(start, step => step.Edit != Edit.Hit) is >= 0 and var found ? found : steps.Count;
            yield return (start, end);
        }
    }

    private static int AfterLastWord(List<Step> steps) => steps[^1].Word + (steps[^1].Edit == Edit.Deletion ? 0 : 1);

    /// <summary>
    /// Whether a run of hits may be cut before a word. A pause is safe. In fluent speech the place of a boundary is sure only
    /// between two hits, and not beside a word of one phone, which could lie on either side of it.
    /// </summary>
    private bool IsSafe(int word, int first, int last) =>
        gaps[word].IsPause
            || (word > first && word <= last && words[word - 1].Labels.Length > 1 && words[word].Labels.Length > 1);

    private IEnumerable<Piece> Doubtful(List<Step> steps) =>
        Split(steps).Where(part => part.Exists(step => step.Edit == Edit.Hit)).Select(part => PieceOf(part, false));

    private IEnumerable<List<Step>> AtChangesOfVoice(List<Step> run)
    {
        var changes = voiceChanges(
            [.. run.Select(step => words[step.Word].Start..words[step.Word].End)], [.. run.Select(step => gaps[step.Word].IsPause)]);
        int[] cuts = [0, .. changes, run.Count];
        return cuts.Zip(cuts.Skip(1), (start, end) => run[start..end]);
    }

    /// <summary>
    /// Halves steps that are too long, or that hold a long pause, at a pause that is long and near their middle.
    /// </summary>
    private IEnumerable<List<Step>> Split(List<Step> steps)
    {
        var pauses = PausesIn(steps).Where(at => IsTooLong(steps) || gaps[steps[at].Word].Length > LongPauseHops).ToList();
        if (pauses.Count == 0)
        {
            return [steps];
        }

        var cut = pauses.MaxBy(at => gaps[steps[at].Word].Length * Math.Sqrt((double)at * (steps.Count - at)));
        return [.. Split(steps[..cut]), .. Split(steps[cut..])];
    }

    /// <summary>The steps whose word follows a pause, with some word of these steps before it.</summary>
    private IEnumerable<int> PausesIn(List<Step> steps) => Enumerable.Range(0, steps.Count)
        .Where(at => steps[at].Edit != Edit.Deletion && steps[at].Word > steps[0].Word && gaps[steps[at].Word].IsPause);

    private bool IsTooLong(List<Step> steps) =>
        steps.Count > MostWords || (Frames(steps).End.Value - Frames(steps).Start.Value) * Features.HopsPerFrame > LongestHops;

    private Range Frames(List<Step> steps) => words[steps[0].Word].Start..words[AfterLastWord(steps) - 1].End;

    private Piece PieceOf(List<Step> steps, bool isSound) =>
        new(steps, Frames(steps), gaps[steps[0].Word].CutBefore, gaps[AfterLastWord(steps)].CutAfter, isSound);
}
