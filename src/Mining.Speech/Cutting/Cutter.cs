using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;

namespace Mining.Speech.Cutting;

/// <summary>Steps of a match that become one segment, and whether both of its cuts are safe.</summary>
internal sealed record Piece(IReadOnlyList<Step> Steps, Range Frames, int StartHop, int EndHop, bool IsSound);

/// <summary>Cuts a match into pieces: runs of hits from pause to pause, and the doubtful stretches between them.</summary>
/// <param name="words">The hypothesis.</param>
/// <param name="gaps">The gap before each word, and last the one after them all.</param>
/// <param name="voiceChanges">Whether the voices in two ranges of frames differ.</param>
internal sealed class Cutter(IReadOnlyList<HeardWord> words, IReadOnlyList<Gap> gaps, Func<Range, Range, bool> voiceChanges)
{
    private const int MostWords = 25;
    private const int LongestHops = 1500;
    private const int LongPauseHops = 250;
    private static readonly int FewestInRun = (int)Tune.F("RUN", 3);
    private static readonly int Dip = (int)Tune.F("DIP", 0);

    public IEnumerable<Piece> Cut(Match match)
    {
        var (steps, done) = (match.Steps.ToList(), 0);
        foreach (var (start, end) in RunsOfHits(steps))
        {
            var cuts = Enumerable.Range(start, end - start + 1)
                .Where(at => GapAt(steps, start, at).IsPause || (at > start && at < end && GapAt(steps, start, at).Quiet >= Dip)).ToList();
            if (cuts.Count < 2 || end - start < FewestInRun)
            {
                continue;
            }

            foreach (var piece in Doubtful(steps[done..cuts[0]]).Concat(AtChangesOfVoice(steps[cuts[0]..cuts[^1]]).SelectMany(Split).Select(run => PieceOf(run, true))))
            {
                yield return piece;
            }

            done = cuts[^1];
        }

        foreach (var piece in Doubtful(steps[done..]))
        {
            yield return piece;
        }
    }

    private static IEnumerable<(int Start, int End)> RunsOfHits(List<Step> steps)
    {
        for (var start = 0; start < steps.Count; start++)
        {
            var end = steps.FindIndex(start, step => step.Edit != Edit.Hit) is >= 0 and var found ? found : steps.Count;
            if (end > start)
            {
                yield return (start, end);
            }

            start = end;
        }
    }

    private Gap GapAt(List<Step> steps, int runStart, int at) => gaps[steps[runStart].Word + at - runStart];

    private IEnumerable<Piece> Doubtful(List<Step> steps) =>
        Split(steps).Where(part => part.Any(step => step.Edit == Edit.Hit)).Select(part => PieceOf(part, false));

    /// <summary>Parts a run at every pause between two voices.</summary>
    private IEnumerable<List<Step>> AtChangesOfVoice(List<Step> run)
    {
        int[] pauses = [0, .. Enumerable.Range(1, run.Count - 1).Where(at => gaps[run[at].Word].IsPause), run.Count];
        var start = 0;
        for (var i = 1; i < pauses.Length - 1; i++)
        {
            if (voiceChanges(Frames(run[start..pauses[i]]), Frames(run[pauses[i]..pauses[i + 1]])))
            {
                yield return run[start..pauses[i]];
                start = pauses[i];
            }
        }

        yield return run[start..];
    }

    /// <summary>Halves steps that are too long, or that hold a long pause, at a pause that is long and near their middle.</summary>
    private IEnumerable<List<Step>> Split(List<Step> steps)
    {
        var pauses = Enumerable.Range(1, Math.Max(0, steps.Count - 1))
            .Where(at => steps[at].Edit != Edit.Deletion && steps[at].Word > steps[0].Word && gaps[steps[at].Word].IsPause).ToList();
        var tooLong = pauses.Count > 0 && (steps.Count > MostWords || Frames(steps) is var span && (span.End.Value - span.Start.Value) * Features.HopsPerFrame > LongestHops);
        var needed = pauses.Where(at => tooLong || gaps[steps[at].Word].Length > LongPauseHops).ToList();
        if (needed.Count == 0)
        {
            return [steps];
        }

        var cut = needed.MaxBy(at => gaps[steps[at].Word].Length * Math.Sqrt((double)at * (steps.Count - at)));
        return [.. Split(steps[..cut]), .. Split(steps[cut..])];
    }

    private static int AfterLastWord(List<Step> steps) => steps[^1].Word + (steps[^1].Edit == Edit.Deletion ? 0 : 1);

    private Range Frames(List<Step> steps) => words[steps[0].Word].Start..words[AfterLastWord(steps) - 1].End;

    private Piece PieceOf(List<Step> steps, bool isSound) => new(steps, Frames(steps), gaps[steps[0].Word].CutBefore, gaps[AfterLastWord(steps)].CutAfter, isSound);
}
