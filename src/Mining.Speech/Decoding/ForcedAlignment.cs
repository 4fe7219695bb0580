using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Viterbi forced alignment of some tokens, in order and with nothing else, to a range of frames.</summary>
internal static class ForcedAlignment
{
    /// <summary>One word for each token, or null where the frames are too few for them.</summary>
    public static List<DecodedWord>? Of(Matrix scores, int start, int end, IReadOnlyList<WordPronunciation[]> tokens)
    {
        // The paths that have finished the tokens so far before each frame: one in a blank, and one in each last phone.
        List<(int Label, Path[] Paths)> arrivals = [(PhoneSet.Blank, Silence(scores, start, end))];
        foreach (var pronunciations in tokens)
        {
            var (before, inBlank) = (arrivals, Nowhere(end - start));
            arrivals = [(PhoneSet.Blank, inBlank)];
            foreach (var pronunciation in pronunciations)
            {
                var phone = pronunciation.Labels.Index().Aggregate(
                    before, (from, label) => Through(scores, start, from, label.Item, opensWord: label.Index == 0));
                arrivals.Add((phone[1].Label, [.. phone[1].Paths.Select(path => Finished(pronunciation, path))]));
                foreach (var (used, path) in phone[0].Paths.Index().Where(path => path.Item.Score > inBlank[path.Index].Score))
                {
                    inBlank[used] = Finished(pronunciation, path);
                }
            }
        }

        var best = arrivals.Select(arrival => arrival.Paths[^1]).MaxBy(path => path.Score);
        var words = new Stack<DecodedWord>();
        for (var link = best.Last; link is not null; link = link.Previous)
        {
            words.Push(link.Word);
        }

        return float.IsFinite(best.Score) ? [.. words] : null;
    }

    /// <summary>The paths one phone farther: those in the blank after it, and those in the phone.</summary>
    private static List<(int Label, Path[] Paths)> Through(
        Matrix scores, int start, List<(int Label, Path[] Paths)> from, int label, bool opensWord)
    {
        var frames = from[0].Paths.Length - 1;
        var (inBlank, inPhone) = (Nowhere(frames), Nowhere(frames));
        for (var used = 0; used < frames; used++)
        {
            var best = inPhone[used];
            foreach (var (last, paths) in from)
            {
                // CTC needs a blank between two equal phones.
                if (last != label && paths[used].Score > best.Score)
                {
                    best = opensWord ? paths[used] with { Start = start + used } : paths[used];
                }
            }

            var row = scores[start + used];
            var blank = inPhone[used].Score > inBlank[used].Score ? inPhone[used] : inBlank[used];
            inPhone[used + 1] = best with { Score = best.Score + row[label], End = start + used + 1 };
            inBlank[used + 1] = blank with { Score = blank.Score + row[PhoneSet.Blank] };
        }

        return [(PhoneSet.Blank, inBlank), (label, inPhone)];
    }

    private static Path Finished(WordPronunciation pronunciation, Path path) => float.IsFinite(path.Score)
        ? path with
        {
            Last = new Link(
            new DecodedWord(pronunciation.Text, path.Start, path.End) { Pronunciation = pronunciation }, path.Last)
        }
        : path;

    private static Path[] Silence(Matrix scores, int start, int end)
    {
        var paths = new Path[end - start + 1];
        for (var used = 1; used < paths.Length; used++)
        {
            paths[used] = new Path(paths[used - 1].Score + scores[start + used - 1][PhoneSet.Blank]);
        }

        return paths;
    }

    private static Path[] Nowhere(int frames) => [.. Enumerable.Repeat(new Path(float.NegativeInfinity), frames + 1)];

    private sealed record Link(DecodedWord Word, Link? Previous);

    /// <summary>The best way to a state: its finished words, and the frames so far of the word that it is in.</summary>
    private readonly record struct Path(float Score, Link? Last = null, int Start = 0, int End = 0);
}
