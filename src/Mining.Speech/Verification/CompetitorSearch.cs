using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    // A search needs dozens of short columns, and a chunk has thousands of searches.
    [ThreadStatic]
    private static List<float[]>? reused;

    private readonly List<float[]> spare = reused ??= [];
    private readonly CtcPrefixScores left;
    private readonly CtcPrefixScores right;
    private readonly Lexicon lexicon;
    private readonly CompetitorPrior prior;
    private readonly int frames;
    private readonly float[]?[] columns;

    // By the frames used: the suffix's score over the rest, the same where it must begin with a blank, and a bound on both.
    private readonly float[] suffix, suffixAfterBlank, suffixBound;

    // The prefix, and then each phone of the word that is being tried.
    private readonly List<Level> levels = [];
    private Competitor best;
    private int[] bestLabels = [];
    private int taken;

    private CompetitorSearch(CtcPrefixScores left, CtcPrefixScores right, Lexicon lexicon, CompetitorPrior prior, float floor)
    {
        (this.left, this.right, this.lexicon, this.prior, frames) = (left, right, lexicon, prior, left.Frames);
        (best, columns) = (new Competitor(DecodedWord.Unknown, floor, 0, 0), new float[left.Labels][]);
        (suffix, suffixAfterBlank, suffixBound) = (NewColumn(), NewColumn(), NewColumn());
        var prefix = AddLevel();
        prefix.Label = left.LastLabel;
        for (var used = frames; used >= 0; used--)
        {
            suffix[used] = right.Before(frames - used, PhoneSet.Blank);
            suffixAfterBlank[used] = right.Before(frames - used, right.LastLabel);
            (prefix.Best[used], prefix.InBlank[used]) = (left.Before(used, PhoneSet.Blank), left.Before(used, left.LastLabel));

            // No frame scores above zero, so a path can gain nothing before it meets the suffix.
            suffixBound[used] = float.MaxNative(suffixBound[used + 1], suffix[used]);
        }
    }

    /// <summary>The best word with its log prior added, or null when none scores above the floor.</summary>
    public static Competitor? Best(
        CtcPrefixScores left, CtcPrefixScores right, Lexicon lexicon, CompetitorPrior prior, float floor)
    {
        var search = new CompetitorSearch(left, right, lexicon, prior, floor);
        search.Descend(lexicon.Root, 0, 0);
        return search.best.Score > floor ? search.best with { Start = search.StartOfBest() } : null;
    }

    /// <summary>The first vector of frames in which a phone can be entered with more than the needed score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstOpening(float[] openings, float[] scores, float needed)
    {
        var at = 0;
        while (at < frames
            && !Vector.GreaterThanAny(new Vector<float>(openings, at) + new Vector<float>(scores, at), new(needed)))
        {
            at += Vector<float>.Count;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(LexiconNode parent, int depth, int sharedAbove)
    {
        var (above, own) = (levels[depth], depth + 1 < levels.Count ? levels[depth + 1] : AddLevel());

        // Staying in a phone gains nothing, so the best frame to enter it at bounds all that lies below. Most phones end here.
        for (var at = 0; at < frames; at += Vector<float>.Count)
        {
            (new Vector<float>(above.Best, at) + new Vector<float>(suffixBound, at + 1)).CopyTo(above.Openings, at);
        }

        foreach (var node in parent.Children)
        {
            var shared = sharedAbove == depth && prior.Continues(depth, node.Label) ? depth + 1 : sharedAbove;
            var needed = best.Score - prior.Bound(node.BestUnigram, depth + 1, shared);
            var first = FirstOpening(above.Openings, Column(node.Label), needed);
            if (first < frames && Extend(above, own, node.Label, first) > needed)
            {
                if (node.Words.Length > 0)
                {
                    TryWords(node, depth + 1, shared, first);
                }

                Descend(node, depth + 1, shared);
            }
        }
    }

    /// <summary>Scores one more phone from a frame on, and gives the best score that a word with it may have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Extend(Level above, Level level, int label, int first)
    {
        var (own, blank) = (Column(label), Column(PhoneSet.Blank));
        var (entering, bound) = (label == above.Label ? above.InBlank : above.Best, suffixBound);
        var (phones, blanks, bests) = (level.InPhone, level.InBlank, level.Best);
        for (var at = 0; at <= first; at += Vector<float>.Count)
        {
            new Vector<float>(Dead).CopyTo(blanks, at);
            new Vector<float>(Dead).CopyTo(bests, at);
        }

        var (inPhone, either, hope) = (Dead, Dead, Dead);
        for (var used = first + 1; used <= frames; used++)
        {
            var inBlank = either + blank[used - 1];
            inPhone = float.MaxNative(inPhone, entering[used - 1]) + own[used - 1];
            (phones[used], blanks[used], bests[used]) = (inPhone, inBlank, either = float.MaxNative(inPhone, inBlank));
            hope = float.MaxNative(hope, inPhone + bound[used]);
        }

        level.Label = label;
        return hope;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryWords(LexiconNode node, int phones, int shared, int first)
    {
        var (inPhone, rest) = (levels[phones].InPhone, node.Label == right.LastLabel ? suffixAfterBlank : suffix);
        var whole = Dead;
        for (var used = first + 1; used <= frames; used++)
        {
            whole = float.MaxNative(whole, inPhone[used] + rest[used]);
        }

        foreach (var word in node.Words)
        {
            var score = whole + prior.Of(lexicon.Words[word], lexicon.Model.Unigram(word), phones, shared);
            if (score > best.Score)
            {
                var end = first + 1;
                while (inPhone[end] + rest[end] < whole)
                {
                    end++;
                }

                best = new Competitor(lexicon.Words[word], score, 0, end);
                bestLabels = levels[1..(phones + 1)].ConvertAll(level => level.Label).ToArray();
            }
        }
    }

    /// <summary>The frame at which the best word begins. Only it is worth scoring again with backpointers.</summary>
    private int StartOfBest()
    {
        int[] starts = [.. Enumerable.Range(0, frames + 1)];
        foreach (var (depth, label) in bestLabels.Index())
        {
            var (above, own, before) = (levels[depth], levels[depth + 1], starts);
            var entering = label == above.Label ? above.InBlank : above.Best;
            Extend(above, own, label, 0);
            (starts, own.InPhone[0]) = (new int[frames + 1], Dead);
            for (var used = 1; used <= frames; used++)
            {
                var stays = entering[used - 1] <= own.InPhone[used - 1] || own.InBlank[used] > own.InPhone[used];
                starts[used] = stays ? starts[used - 1] : before[used - 1];
            }
        }

        return Math.Min(starts[best.End], best.End - 1);
    }

    /// <summary>A label's scores in the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float[] Column(int label) => columns[label] ?? ReadColumn(label);

    private float[] ReadColumn(int label)
    {
        var column = columns[label] = NewColumn();
        for (var used = 1; used <= frames; used++)
        {
            column[used - 1] = left.Row(used)[label];
        }

        return column;
    }

    /// <summary>A place for each frame, and room to read a whole vector from any of them.</summary>
    private float[] NewColumn()
    {
        var length = frames + 1 + Vector<float>.Count;
        CollectionsMarshal.SetCount(spare, Math.Max(spare.Count, taken + 1));
        var column = spare[taken] = spare[taken]?.Length >= length ? spare[taken] : new float[2 * length];
        column.AsSpan(0, length).Fill(Dead);
        taken++;
        return column;
    }

    private Level AddLevel()
    {
        levels.Add(new Level(NewColumn(), NewColumn(), NewColumn(), NewColumn()));
        return levels[^1];
    }

    /// <summary>By the frames used, the best paths that end in a phone, in the blank after it, and in either.</summary>
    /// <param name="Openings">The most that a word can score whose next phone begins at each frame.</param>
    private sealed record Level(float[] InPhone, float[] InBlank, float[] Best, float[] Openings)
    {
        public int Label { get; set; }
    }
}
