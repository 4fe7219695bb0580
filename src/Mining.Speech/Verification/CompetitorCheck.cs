using Mining.Speech.Decoding;

namespace Mining.Speech.Verification;

/// <summary>
/// Text-constrained decoding finds the text's words whether they were said or not. This computes, with one model, the likelihood
/// ratios of deleting a word, substituting it, or inserting a word beside it.
/// </summary>
/// <param name="garbageCost">What a frame of unknown speech costs.</param>
/// <param name="reach">A neighbour more frames away than this is behind a pause, and has no say.</param>
internal sealed class CompetitorCheck(Matrix scores, Lexicon lexicon, float garbageCost, int reach)
{
    // The page is usually right, so a competitor must win by this much, in natural logarithms, to raise a doubt.
    private const float ToDrop = 4;
    private const float ToReplace = 2;
    private const float ToAdd = 1.5f;

    // A word that no page holds is spelled from any phones, at this cost each, and must win by more.
    private const float PhoneCost = 3;
    private const float ToReplaceByUnknown = 8;
    private const float ToAddUnknown = 6;

    // Speakers repeat a word or break it off far more often than its frequency says, and editors leave that out.
    private const float ToRestart = 5;

    // Another tone makes a word in any case, whether or not a text holds it.
    private const float ToChangeTone = 7;

    public VerifiedWord Check(IReadOnlyList<DecodedWord> heard, int index)
    {
        var word = heard[index];
        var (previous, next) = (heard.ElementAtOrDefault(index - 1), heard.ElementAtOrDefault(index + 1));
        var (gapStart, gapEnd) = (previous?.End ?? 0, next?.Start ?? scores.Rows);
        var (before, after) = (word.Start - gapStart <= reach ? previous : null, gapEnd - word.End <= reach ? next : null);
        var start = before?.Start ?? Math.Max(gapStart, word.Start - reach);
        var end = after?.End ?? Math.Min(gapEnd, word.End + reach);
        var (left, right) = (Side(before, start, end, fromEnd: false), Side(after, start, end, fromEnd: true));
        var (leftWith, rightWith) = (left.With(word.Labels), right.With(word.Labels));
        var own = leftWith.JoinedWith(right);

        var replaced = Challenge(left, right, word, own + ToReplace, own + ToReplaceByUnknown);
        var dropped = new Competitor("", left.JoinedWith(right) - own - ToDrop, 0, 0);
        var ahead = Challenge(left, rightWith, null, own + ToAdd, own + ToAddUnknown);
        if (Restart(left, rightWith, word.Labels) - own - ToRestart is var restart && restart > ahead.Score)
        {
            ahead = new Competitor(DecodedWord.Unknown, restart, 0, left.Frames);
        }

        // The gap before a near neighbour is asked about when that word's turn comes.
        var behind = after is null ? Challenge(leftWith, right, null, own + ToAdd, own + ToAddUnknown) : Competitor.None;
        return new VerifiedWord(
            word,
            replaced.Score > dropped.Score ? replaced : dropped,
            InGap(ahead, start, before is null ? Math.Max(start, (gapStart + word.Start) / 2) : gapStart, word.Start),
            InGap(behind, start, word.End, Math.Min(end, (word.End + gapEnd) / 2)))
        {
            OtherTone = WithOtherTones(word.Labels).Select(labels => left.With(labels).JoinedWith(right) - own - ToChangeTone)
                .DefaultIfEmpty(float.NegativeInfinity).Max(),
        };
    }

    /// <summary>The best score with the word's first two phones, or more of it, or all, said once more before it.</summary>
    private static float Restart(CtcPrefixScores left, CtcPrefixScores rightWithWord, int[] labels)
    {
        var best = float.NegativeInfinity;
        foreach (var (at, label) in labels.Index())
        {
            left = left.With([label]);
            best = at > 0 ? Math.Max(best, left.JoinedWith(rightWithWord)) : best;
        }

        return best;
    }

    private IEnumerable<int[]> WithOtherTones(int[] labels) =>
        from at in Enumerable.Range(0, lexicon.Tones.Length > 0 ? labels.Length : 0)
        where lexicon.Tones.Contains(labels[at])
        from tone in lexicon.Tones
        where tone != labels[at]
        select (int[])[.. labels[..at], tone, .. labels[(at + 1)..]];

    /// <summary>The best competitor for a slot, known or not, scored by how far it exceeds what it needs.</summary>
    private Competitor Challenge(
        CtcPrefixScores left, CtcPrefixScores right, DecodedWord? own, float needed, float neededIfUnknown)
    {
        var unknown = Math.Max(Competitor.None.Score, left.WithAnyPhones(PhoneCost).JoinedWith(right) - neededIfUnknown);
        return CompetitorSearch.Best(left, right, lexicon, new CompetitorPrior(own), needed + unknown) is { } known
            ? known with { Score = known.Score - needed }
            : new Competitor(DecodedWord.Unknown, unknown, 0, left.Frames);
    }

    /// <summary>An added word may have borrowed frames from its neighbours, but is given only those of its gap.</summary>
    private static Competitor InGap(Competitor competitor, int windowStart, int start, int end) => competitor with
    {
        Start = Math.Clamp(windowStart + competitor.Start, start, end),
        End = Math.Clamp(windowStart + competitor.End, start, end),
    };

    private CtcPrefixScores Side(DecodedWord? neighbour, int start, int end, bool fromEnd) =>
        CtcPrefixScores.Open(scores, start, end, fromEnd, neighbour is { IsUnknown: true } ? garbageCost : float.PositiveInfinity)
            .With(neighbour?.Labels ?? []);
}
