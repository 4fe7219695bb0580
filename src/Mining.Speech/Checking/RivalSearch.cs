using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Checking;

/// <summary>A word that might stand in a slot, the score of the window with it, and its frames within the window.</summary>
internal readonly record struct Rival(string Text, float Score, int Start, int End)
{
    /// <summary>Rivals that fall short by more than this raise no doubt at any strictness, and are not looked for.</summary>
    public static Rival None => new(HeardWord.Unknown, -6, 0, 0);
}

/// <summary>Tries every word of the lexicon in the slot between two flanks, depth first through the tree.</summary>
internal sealed class RivalSearch
{
    private const float Dead = float.NegativeInfinity;

    private readonly Flank left;
    private readonly Flank right;
    private readonly Lexicon lexicon;
    private readonly RivalPrior prior;
    private readonly int frames;
    private readonly float[] rightBound;
    private readonly List<(float[] InPhone, float[] InBlank, int[] Start)> depths = [];
    private Rival best;

    private RivalSearch(Flank left, Flank right, Lexicon lexicon, RivalPrior prior, float floor)
    {
        (this.left, this.right, this.lexicon, this.prior, frames) = (left, right, lexicon, prior, left.Frames);
        best = new Rival(HeardWord.Unknown, floor, 0, 0);

        // No frame scores above zero, so a path can gain nothing before it meets the right flank.
        rightBound = new float[frames + 2];
        rightBound[frames + 1] = Dead;
        for (var used = frames; used >= 0; used--)
        {
            rightBound[used] = Math.Max(rightBound[used + 1], right.Before(frames - used, PhoneSet.Blank));
        }
    }

    /// <summary>The best word with its log prior added, or null when none scores above the floor.</summary>
    public static Rival? Best(Flank left, Flank right, Lexicon lexicon, RivalPrior prior, float floor)
    {
        var search = new RivalSearch(left, right, lexicon, prior, floor);
        search.Descend(lexicon.Root, 0, 0);
        return search.best.Score > floor ? search.best : null;
    }

    private void Descend(LexiconNode parent, int depth, int sharedAbove)
    {
        if (depths.Count == depth)
        {
            depths.Add((new float[frames + 1], new float[frames + 1], new int[frames + 1]));
        }

        var (inPhone, inBlank, starts) = depths[depth];
        var above = depths[Math.Max(0, depth - 1)];
        foreach (var node in parent.Children)
        {
            var shared = sharedAbove == depth && prior.Continues(depth, node.Label) ? depth + 1 : sharedAbove;
            var (hope, whole, end) = (Dead, Dead, 0);
            inPhone[0] = inBlank[0] = Dead;
            for (var used = 1; used <= frames; used++)
            {
                var row = left.Row(used);
                var entering = depth == 0 ? left.Before(used - 1, node.Label)
                    : node.Label == parent.Label ? above.InBlank[used - 1]
                    : Math.Max(above.InBlank[used - 1], above.InPhone[used - 1]);
                inPhone[used] = Math.Max(inPhone[used - 1], entering) + row[node.Label];
                inBlank[used] = Math.Max(inPhone[used - 1], inBlank[used - 1]) + row[PhoneSet.Blank];
                starts[used] = entering <= inPhone[used - 1] || inBlank[used] > inPhone[used] ? starts[used - 1]
                    : depth == 0 ? used - 1 : above.Start[used - 1];
                hope = Math.Max(hope, inPhone[used] + rightBound[used]);
                if (node.Words.Length > 0 && inPhone[used] + right.Before(frames - used, node.Label) is var score
                    && score > whole)
                {
                    (whole, end) = (score, used);
                }
            }

            foreach (var word in node.Words)
            {
                var score = whole + prior.Of(lexicon.Words[word], lexicon.Model.Unigram(word), depth + 1, shared);
                if (score > best.Score)
                {
                    best = new Rival(lexicon.Words[word], score, Math.Min(starts[end], end - 1), end);
                }
            }

            if (hope + prior.Bound(node.BestUnigram, depth + 1, shared) > best.Score)
            {
                Descend(node, depth + 1, shared);
            }
        }
    }
}
