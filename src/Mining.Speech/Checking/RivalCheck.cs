using Mining.Speech.Decoding;

namespace Mining.Speech.Checking;

/// <summary>
/// A search that is told the page's words hears them whether they were said or not. This asks of each word whether the
/// sound is better explained without it, by another word, or with a word before it, and corrects the hypothesis where so.
/// </summary>
internal sealed class RivalCheck(Matrix scores, Lexicon lexicon, float garbageCost)
{
    private const int ReachFrames = 12;
    private static readonly float PhoneCost = Tune.F("PHONE", 3);
    private static readonly float TDrop = Tune.F("TDROP", 2);
    private static readonly float TReplace = Tune.F("TREP", 2);
    private static readonly float TInsert = Tune.F("TINS", 2);
    private static readonly float TFree = Tune.F("TFREE", 8);
    private static readonly float TFreeInsert = Tune.F("TFREEINS", 6);

    public List<Evidence> Log { get; } = [];

    public List<HeardWord> Correct(IReadOnlyList<HeardWord> heard)
    {
        var corrected = new List<HeardWord>();
        for (var i = 0; i < heard.Count; i++)
        {
            var word = heard[i];
            if (word.IsUnknown)
            {
                corrected.Add(word);
                continue;
            }

            var (start, before) = Neighbour(heard, i, -1);
            var (end, after) = Neighbour(heard, i, 1);
            var left = Side(before, start, end, fromEnd: false);
            var right = Side(after, start, end, fromEnd: true);
            var (leftWith, rightWith) = (left.With(word.Labels), right.With(word.Labels));
            var own = leftWith.Meeting(right);
            const float Far = 4;

            var drop = left.Meeting(right) - own;
            var replace = RivalSearch.Best(left, right, lexicon, new RivalPrior(word), own - Far);
            var free = left.WithAnyPhones(PhoneCost).Meeting(right) - own;
            var added = RivalSearch.Best(left, rightWith, lexicon, new RivalPrior(null), own - Far);
            var freeAdded = left.WithAnyPhones(PhoneCost).Meeting(rightWith) - own;
            var addedAfter = after is null ? RivalSearch.Best(leftWith, right, lexicon, new RivalPrior(null), own - Far) : null;
            var freeAfter = after is null ? leftWith.WithAnyPhones(PhoneCost).Meeting(right) - own : -Far;
            var (r, a, b) = (replace?.Score - own ?? -Far, added?.Score - own ?? -Far, addedAfter?.Score - own ?? -Far);
            Log.Add(new(new(word.Text, word.Start, word.End, word.Labels.Length), own, drop, r, replace?.Text ?? "", free, a, added?.Text ?? "", freeAdded, b, freeAfter));

            var wordDoubt = Math.Max(drop - TDrop, Math.Max(r - TReplace, free - TFree));
            var beforeDoubt = Math.Max(a - TInsert, freeAdded - TFreeInsert);
            var afterDoubt = Math.Max(b - TInsert, freeAfter - TFreeInsert);
            if (beforeDoubt > 0)
            {
                corrected.Add(Added(added, start, i > 0 ? heard[i - 1].End : 0, word.Start));
            }

            var worst = Math.Max(wordDoubt, Math.Max(beforeDoubt, afterDoubt));
            corrected.Add(wordDoubt <= 0 ? word with { Confidence = 1 / (1 + Math.Exp(worst - 1)) }
                : new HeardWord(r > TReplace && r > drop ? replace!.Value.Text : HeardWord.Unknown, word.Start, word.End));
            if (afterDoubt > 0)
            {
                corrected.Add(Added(addedAfter, start, word.End, i + 1 < heard.Count ? heard[i + 1].Start : scores.Rows));
            }
        }

        return corrected;
    }

    /// <summary>A word heard in a gap. It may have borrowed frames from its neighbours, but is given only those of the gap.</summary>
    private static HeardWord Added(Rival? rival, int windowStart, int gapStart, int gapEnd) => rival is { } word
        ? new(word.Text, Math.Clamp(windowStart + word.Start, gapStart, gapEnd), Math.Clamp(windowStart + word.End, gapStart, gapEnd))
        : new(HeardWord.Unknown, gapStart, gapEnd);

    /// <summary>Where a word's window ends on one side, and the neighbour inside it, unless a pause keeps that one out.</summary>
    private (int Edge, HeardWord? Word) Neighbour(IReadOnlyList<HeardWord> heard, int index, int side)
    {
        var word = heard[index];
        var other = index + side >= 0 && index + side < heard.Count ? heard[index + side] : null;
        var gap = side < 0 ? word.Start - (other?.End ?? 0) : (other?.Start ?? scores.Rows) - word.End;
        return other is not null && gap <= ReachFrames
            ? (side < 0 ? other.Start : other.End, other)
            : (side < 0 ? word.Start - Math.Min(gap, ReachFrames) : word.End + Math.Min(gap, ReachFrames), null);
    }

    private Flank Side(HeardWord? neighbour, int start, int end, bool fromEnd) =>
        Flank.Open(scores, start, end, fromEnd, neighbour is { IsUnknown: true } ? garbageCost : float.PositiveInfinity).With(neighbour?.Labels ?? []);
}
