using Mining.Speech.Decoding;

namespace Mining.Speech.Checking;

/// <summary>
/// A search that is told the page's words hears them whether they were said or not. This asks of each word whether the
/// sound is better explained without it, by another word, or with a word beside it, and corrects the hypothesis where so.
/// </summary>
internal sealed class RivalCheck(Matrix scores, Lexicon lexicon, float garbageCost)
{
    // A neighbour farther away than this is behind a pause, and has no say.
    private const int ReachFrames = 12;

    // The page is usually right, so a rival must win by this much, in natural logarithms, to raise a doubt.
    private const float ToDrop = 2.5f;
    private const float ToReplace = 2;
    private const float ToAdd = 1.5f;

    // A word that no page holds is spelled from any phones, at this cost each, and must win by more.
    private const float PhoneCost = 3;
    private const float ToReplaceByUnknown = 8;
    private const float ToAddUnknown = 6;

    // Rivals that fall short by more than this no longer lower the confidence, and are not looked for.
    private const float OutOfSight = 6;

    public List<HeardWord> Correct(IReadOnlyList<HeardWord> heard) =>
        [.. heard.SelectMany((word, index) => word.IsUnknown ? [word] : Correct(heard, index))];

    private IEnumerable<HeardWord> Correct(IReadOnlyList<HeardWord> heard, int index)
    {
        var word = heard[index];
        var (previous, next) = (heard.ElementAtOrDefault(index - 1), heard.ElementAtOrDefault(index + 1));
        var (gapStart, gapEnd) = (previous?.End ?? 0, next?.Start ?? scores.Rows);
        var (before, after) =
            (word.Start - gapStart <= ReachFrames ? previous : null, gapEnd - word.End <= ReachFrames ? next : null);
        var start = before?.Start ?? Math.Max(gapStart, word.Start - ReachFrames);
        var end = after?.End ?? Math.Min(gapEnd, word.End + ReachFrames);
        var (left, right) = (Side(before, start, end, fromEnd: false), Side(after, start, end, fromEnd: true));
        var (leftWith, rightWith) = (left.With(word.Labels), right.With(word.Labels));
        var own = leftWith.Meeting(right);

        var replaced = Challenge(left, right, word, own + ToReplace, own + ToReplaceByUnknown);
        var dropped = new Rival(HeardWord.Unknown, left.Meeting(right) - own - ToDrop, 0, 0);
        var instead = replaced.Score > dropped.Score ? replaced : dropped;
        var ahead = Challenge(left, rightWith, null, own + ToAdd, own + ToAddUnknown);

        // The gap before a near neighbour is asked about when that word's turn comes.
        Rival? behind = after is null ? Challenge(leftWith, right, null, own + ToAdd, own + ToAddUnknown) : null;

        if (ahead.Score > 0)
        {
            var from = before is null ? Math.Max(start, (gapStart + word.Start) / 2) : gapStart;
            yield return InGap(ahead, start, from, word.Start);
        }

        var doubt = Math.Max(instead.Score, Math.Max(ahead.Score, behind?.Score ?? -OutOfSight));
        yield return instead.Score > 0
            ? new HeardWord(instead.Text, word.Start, word.End)
            : word with { Confidence = 1 / (1 + Math.Exp(doubt - 1)) };
        if (behind is { Score: > 0 } added)
        {
            yield return InGap(added, start, word.End, Math.Min(end, (word.End + gapEnd) / 2));
        }
    }

    /// <summary>The best rival for a slot, known or not, scored by how far it exceeds what it needs.</summary>
    private Rival Challenge(Flank left, Flank right, HeardWord? own, float needed, float neededIfUnknown)
    {
        var unknown =
            new Rival(HeardWord.Unknown, left.WithAnyPhones(PhoneCost).Meeting(right) - neededIfUnknown, 0, left.Frames);
        var floor = needed + Math.Max(unknown.Score, -OutOfSight);
        return RivalSearch.Best(left, right, lexicon, new RivalPrior(own), floor) is { } known
            ? known with { Score = known.Score - needed }
            : unknown;
    }

    /// <summary>An added word may have borrowed frames from its neighbours, but is given only those of its gap.</summary>
    private static HeardWord InGap(Rival rival, int windowStart, int start, int end) =>
        new(rival.Text, Math.Clamp(windowStart + rival.Start, start, end), Math.Clamp(windowStart + rival.End, start, end));

    private Flank Side(HeardWord? neighbour, int start, int end, bool fromEnd) =>
        Flank.Open(scores, start, end, fromEnd, neighbour is { IsUnknown: true } ? garbageCost : float.PositiveInfinity)
            .With(neighbour?.Labels ?? []);
}
