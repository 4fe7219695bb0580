using System.Numerics;
using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Verification;

/// <summary>A word that might stand in a slot, the score of the window with it, and its frames within the window.</summary>
internal readonly record struct Competitor(string Text, float Score, int Start, int End)
{
    /// <summary>Competitors that fall short by more than this raise no doubt at any strictness, and are not looked for.</summary>
    public static Competitor None => new(DecodedWord.Unknown, -6, 0, 0);
}

/// <summary>
/// Scores every word of the lexicon in the slot between a prefix and a suffix, depth first through the prefix tree.
/// </summary>
internal sealed class CompetitorSearch
{
    private const float Dead = float.NegativeInfinity;

    private readonly CtcPrefixScores left;
    private readonly CtcPrefixScores right;
    private readonly Lexicon lexicon;
    private readonly CompetitorPrior prior;
    private readonly int frames;
    private readonly float[] rightBound;
    private readonly List<(float[] InPhone, float[] InBlank, int[] Start, float[] Openings)> depths = [];
    private readonly float[]?[] columns;
    private Competitor best;

    private CompetitorSearch(CtcPrefixScores left, CtcPrefixScores right, Lexicon lexicon, CompetitorPrior prior, float floor)
    {
        (this.left, this.right, this.lexicon, this.prior, frames) = (left, right, lexicon, prior, left.Frames);
        (best, columns) = (new Competitor(DecodedWord.Unknown, floor, 0, 0), new float[left.Labels][]);

        // No frame scores above zero, so a path can gain nothing before it meets the suffix.
        rightBound = new float[frames + 2];
        rightBound[frames + 1] = Dead;
        for (var used = frames; used >= 0; used--)
        {
            rightBound[used] = Math.Max(rightBound[used + 1], right.Before(frames - used, PhoneSet.Blank));
        }
    }

    /// <summary>The best word with its log prior added, or null when none scores above the floor.</summary>
    public static Competitor? Best(
        CtcPrefixScores left, CtcPrefixScores right, Lexicon lexicon, CompetitorPrior prior, float floor)
    {
        var search = new CompetitorSearch(left, right, lexicon, prior, floor);
        search.Descend(lexicon.Root, 0, 0);
        return search.best.Score > floor ? search.best : null;
    }

    private static bool Reaches(float[] openings, float[] scores, float needed)
    {
        var most = new Vector<float>(Dead);
        for (var at = 0; at < scores.Length; at += Vector<float>.Count)
        {
            most = Vector.MaxNative(most, new Vector<float>(openings, at) + new Vector<float>(scores, at));
        }

        return Vector.GreaterThanAny(most, new Vector<float>(needed));
    }

    private void Descend(LexiconNode parent, int depth, int sharedAbove)
    {
        if (depths.Count == depth)
        {
            depths.Add((new float[frames + 1], new float[frames + 1], new int[frames + 1], NewColumn()));
        }

        // Staying in a phone gains nothing, so the best frame to enter it at bounds all that lies below. Most phones end here.
        var openings = depths[depth].Openings;
        for (var used = 1; used <= frames; used++)
        {
            openings[used - 1] = rightBound[used] + (depth == 0
                ? left.Before(used - 1, PhoneSet.Blank)
                : float.MaxNative(depths[depth - 1].InBlank[used - 1], depths[depth - 1].InPhone[used - 1]));
        }

        foreach (var node in parent.Children)
        {
            var shared = sharedAbove == depth && prior.Continues(depth, node.Label) ? depth + 1 : sharedAbove;
            var bound = prior.Bound(node.BestUnigram, depth + 1, shared);
            if (Reaches(openings, Column(node.Label), best.Score - bound)
                && Try(node, parent.Label, depth, shared) + bound > best.Score)
            {
                Descend(node, depth + 1, shared);
            }
        }
    }

    /// <summary>A label's scores in the window.</summary>
    private float[] Column(int label)
    {
        if (columns[label] is not { } column)
        {
            columns[label] = column = NewColumn();
            for (var used = 1; used <= frames; used++)
            {
                column[used - 1] = left.Row(used)[label];
            }
        }

        return column;
    }

    /// <summary>A place for each frame, filled up to whole vectors.</summary>
    private float[] NewColumn()
    {
        var column = new float[((frames / Vector<float>.Count) + 1) * Vector<float>.Count];
        Array.Fill(column, Dead);
        return column;
    }

    /// <summary>
    /// Goes one phone down, tries the words that end there, and gives the best score that a longer one may have.
    /// </summary>
    private float Try(LexiconNode node, int lastLabel, int depth, int shared)
    {
        var ((inPhone, inBlank, starts, _), above) = (depths[depth], depths[Math.Max(0, depth - 1)]);
        var (own, blank) = (Column(node.Label), Column(PhoneSet.Blank));
        var (hope, whole, end) = (Dead, Dead, 0);
        inPhone[0] = inBlank[0] = Dead;
        for (var used = 1; used <= frames; used++)
        {
            var entering = depth == 0 ? left.Before(used - 1, node.Label)
                : node.Label == lastLabel ? above.InBlank[used - 1]
                : float.MaxNative(above.InBlank[used - 1], above.InPhone[used - 1]);
            inPhone[used] = float.MaxNative(inPhone[used - 1], entering) + own[used - 1];
            inBlank[used] = float.MaxNative(inPhone[used - 1], inBlank[used - 1]) + blank[used - 1];
            starts[used] = entering <= inPhone[used - 1] || inBlank[used] > inPhone[used] ? starts[used - 1]
                : depth == 0 ? used - 1 : above.Start[used - 1];
            hope = float.MaxNative(hope, inPhone[used] + rightBound[used]);
            if (node.Words.Length > 0 && inPhone[used] + right.Before(frames - used, node.Label) is var score && score > whole)
            {
                (whole, end) = (score, used);
            }
        }

        foreach (var word in node.Words)
        {
            var score = whole + prior.Of(lexicon.Words[word], lexicon.Model.Unigram(word), depth + 1, shared);
            if (score > best.Score)
            {
                best = new Competitor(lexicon.Words[word], score, Math.Min(starts[end], end - 1), end);
            }
        }

        return hope;
    }
}
