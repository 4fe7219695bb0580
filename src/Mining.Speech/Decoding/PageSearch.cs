using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>
/// Viterbi search of a recording against its page's words in order. A garbage state takes the speech that the page lacks,
/// and the text can be entered from it anywhere, so passages may stand in any order. Scores are relative to that state.
/// </summary>
internal sealed class PageSearch
{
    private const float EntryCost = 12;
    private const float SkipCost = 7;
    private const float DetourCost = 7;

    // How much worse than a fresh entry a path may be before it is dropped.
    private const float Slack = 3;

    // A blank this far below the best label of its frame means that something was said.
    private const float Audible = 2;

    // A pause costs so much for each frame beyond the free ones, up to a limit.
    private const int FreeFrames = 8;
    private const float PauseFrameCost = 0.5f;
    private const float MostInWord = 7;
    private const float MostInClause = 3;

    private const int NoLink = -1;

    private readonly Matrix scores;
    private readonly PageTrees trees;
    private readonly float garbageCost;
    private readonly float entryCost;
    private readonly float floor;
    private readonly float[] row;

    // Each node's place among the active ones, counted from 1.
    private readonly int[] places;
    private readonly List<Link> links = [];

    // A detour is garbage that remembers its place in the text, so that an added or changed word costs less than a new entry.
    private readonly Path[] detours;
    private readonly List<int> detoured = [];
    private State[] active = new State[256];
    private int count;
    private Path garbage = new(0, NoLink, true);
    private float bestPhone;
    private int frame;

    // Whether any state has taken the word that was just finished. Most are not, and need no link.
    private bool isTaken;

    private PageSearch(Matrix scores, PageTrees trees, float garbageCost)
    {
        (this.scores, this.trees, this.garbageCost, row) = (scores, trees, garbageCost, new float[scores.Columns]);
        (places, detours) = (new int[trees.Nodes.Length], new Path[trees.OfToken.Length]);
        Array.Fill(detours, Path.None);
        entryCost = EntryCost + MathF.Log(1 + trees.WholeLength);
        floor = -entryCost - Slack;
    }

    /// <summary>The hypothesis: the page's words that were heard, and unknown words for the rest of the speech.</summary>
    /// <param name="scores">From <see cref="LabelPrior.Scores"/>.</param>
    /// <param name="page">The text.</param>
    /// <param name="garbageCost">
    /// What a frame of speech costs in the garbage state. A higher cost finds more, true and false.
    /// </param>
    /// <param name="stop">Ends the search.</param>
    public static List<HeardWord> Run(Matrix scores, PageGraph page, float garbageCost, CancellationToken stop = default) =>
        Run(scores, new PageTrees(page), garbageCost, stop);

    /// <summary>The same, for a page that is searched more than once.</summary>
    public static List<HeardWord> Run(Matrix scores, PageTrees page, float garbageCost, CancellationToken stop = default)
    {
        var search = new PageSearch(scores, page, garbageCost);
        for (; search.frame < scores.Rows; search.frame++)
        {
            stop.ThrowIfCancellationRequested();
            search.PassOn();
            search.FollowDetours();
            search.Hear();
        }

        return search.TraceBack();
    }

    /// <summary>Offers every path to the phones that may follow it in this frame.</summary>
    private void PassOn()
    {
        var garbageFrame = Math.Max(scores[frame][PhoneSet.Blank], -garbageCost);
        TensorPrimitives.Subtract(scores[frame], garbageFrame + garbage.Score, row);
        bestPhone = TensorPrimitives.Max<float>(row.AsSpan(PhoneSet.Blank + 1));

        // A word that is no better than a fresh entry gives the next one nothing.
        var leastToLeave = garbage.Score - entryCost;
        foreach (ref var state in active.AsSpan(0, count))
        {
            var (label, children, ends) = state.Node;
            Offer(children, state.InPhone, 0, label);
            Offer(children, state.InBlank, PauseCost(state.InBlank, MostInWord), PhoneSet.Blank);
            if (ends.Start < ends.End && state.InPhone.Score > leastToLeave)
            {
                Leave(ends, state.InPhone, label);
            }

            if (ends.Start < ends.End && state.InBlank.Score > leastToLeave)
            {
                Leave(ends, state.InBlank, PhoneSet.Blank);
            }
        }

        Offer(trees.Anywhere, garbage with { Start = frame }, entryCost, PhoneSet.Blank);
    }

    private void FollowDetours()
    {
        var kept = 0;
        for (var i = 0; i < detoured.Count; i++)
        {
            var place = detoured[i];
            var path = detours[place] with { Start = frame };
            foreach (var token in trees.OfToken.AsSpan(place, 3))
            {
                Offer(token, path, 0, PhoneSet.Blank);
            }

            var goesOn = path.Score - garbage.Score > -entryCost;
            detours[place].Score = goesOn ? path.Score - garbage.Score : float.NegativeInfinity;
            detoured[kept] = place;
            kept += goesOn ? 1 : 0;
        }

        CollectionsMarshal.SetCount(detoured, kept);
    }

    /// <summary>Adds this frame's scores, and lets a finished word return to the garbage state.</summary>
    private void Hear()
    {
        garbage.Score = 0;
        var kept = 0;
        foreach (ref var state in active.AsSpan(0, count))
        {
            var isEnd = state.Node.Ends.Start < state.Node.Ends.End;
            if (state.InPhone.Score > state.InBlank.Score - (isEnd ? 0 : PauseCost(state.InBlank, MostInWord)))
            {
                state.InBlank = state.InPhone;
            }

            if (state.Entering.Score > state.InPhone.Score)
            {
                state.InPhone = state.Entering;
            }

            state.InBlank.Score += row[PhoneSet.Blank];
            state.InPhone.Score += row[state.Node.Label];
            (state.InPhone.End, state.Entering.Score) = (frame + 1, float.NegativeInfinity);
            var best = float.MaxNative(state.InPhone.Score, state.InBlank.Score);
            if (isEnd && best > garbage.Score)
            {
                var ending = state.InPhone.Score > state.InBlank.Score ? state.InPhone : state.InBlank;
                garbage = Finished(state.Node.Ends.Start, ending) with { AfterGarbage = true };
            }

            places[state.Number] = best > floor ? kept + 1 : 0;
            if (best > floor)
            {
                active[kept++] = state;
            }
        }

        count = kept;
    }

    /// <summary>Passes a finished word on: to the next token, past one token, or into a detour.</summary>
    private void Leave(Stretch ends, in Path ending, int lastLabel)
    {
        var takesDetour = ending.Score - DetourCost > -entryCost;
        if (!takesDetour && bestPhone <= floor - ending.Score)
        {
            return;
        }

        (var linksBefore, isTaken) = (links.Count, false);
        var (path, finished, pause) = (Path.None, (Saying?)null, PauseCost(ending, MostInClause));
        for (var end = ends.Start; end < ends.End; end++)
        {
            var (saying, token) = trees.End(end);
            (path, finished) = (saying.Text == finished?.Text && saying.EndsClause == finished.EndsClause
                ? path : Finished(end, ending), saying);
            Offer(trees.OfToken[token + 1], path, saying.EndsClause ? 0 : pause, lastLabel);
            Offer(trees.OfToken[token + 2], path, SkipCost, lastLabel);
            if (takesDetour && path.Score - DetourCost > detours[token + 1].Score)
            {
                if (float.IsInfinity(detours[token + 1].Score))
                {
                    detoured.Add(token + 1);
                }

                detours[token + 1] = path with { Score = path.Score - DetourCost, AfterGarbage = true };
                isTaken = true;
            }
        }

        CollectionsMarshal.SetCount(links, isTaken ? links.Count : linksBefore);
    }

    /// <summary>
    /// CTC lets a blank last for ever, so a word's first phone would be heard in the tail of the word before a pause, and a
    /// short word on the wrong side of one. A pause therefore costs something where the writing has none.
    /// </summary>
    private float PauseCost(in Path path, float most) =>
        float.ClampNative((frame - path.End - FreeFrames) * PauseFrameCost, 0, most);

    private Path Finished(int end, in Path path)
    {
        links.Add(new Link(end, path));
        return new Path(path.Score, links.Count - 1, false, frame);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Stretch siblings, in Path path, float cost, int lastLabel)
    {
        var needed = floor - (path.Score - cost);
        var nodes = trees.Nodes;
        for (var number = bestPhone > needed ? siblings.Start : siblings.End; number < siblings.End; number++)
        {
            // CTC needs a blank between two equal phones.
            if (row[nodes[number].Label] > needed && nodes[number].Label != lastLabel)
            {
                Enter(number, path, path.Score - cost);
            }
        }
    }

    private void Enter(int number, in Path path, float score)
    {
        if (places[number] == 0)
        {
            // Whoever is going through the old array reads only what this frame leaves as it is.
            if (count == active.Length)
            {
                Array.Resize(ref active, 2 * count);
            }

            active[count] = new State(number, trees.Nodes[number]);
            places[number] = ++count;
        }

        ref var entering = ref active[places[number] - 1].Entering;
        if (score > entering.Score)
        {
            entering = path;
            (entering.Score, isTaken) = (score, true);
        }
    }

    private List<HeardWord> TraceBack()
    {
        var words = new List<HeardWord>();
        var (next, garbageFollows) = (scores.Rows, true);
        for (var last = garbage.Last; ; last = links[last].Path.Last)
        {
            words.AddRange(garbageFollows ? UnknownSpeech(last == NoLink ? 0 : links[last].Path.End, next).Reverse() : []);
            if (last == NoLink)
            {
                words.Reverse();
                return words;
            }

            var (saying, path) = (trees.End(links[last].End).Saying, links[last].Path);
            words.Add(new HeardWord(saying.Text, path.Start, path.End) { Saying = saying });
            (next, garbageFollows) = (path.Start, path.AfterGarbage);
        }
    }

    /// <summary>The stretches of sound in some garbage, about a word long each.</summary>
    private IEnumerable<HeardWord> UnknownSpeech(int start, int end)
    {
        const int WordFrames = 15;
        bool IsAudible(int frame) => scores[frame][PhoneSet.Blank] < -Audible;
        for (var frame = start; frame < end; frame++)
        {
            if (IsAudible(frame))
            {
                var last = Enumerable.Range(frame, Math.Min(WordFrames, end - frame)).Last(IsAudible);
                yield return new HeardWord(HeardWord.Unknown, frame, last + 1);
                frame = last;
            }
        }
    }

    /// <summary>A finished word, and the path that finished it.</summary>
    private readonly record struct Link(int End, Path Path);

    /// <summary>The best way to a state: its last finished word, and the frames so far of the word that it is in.</summary>
    private record struct Path(float Score, int Last, bool AfterGarbage, int Start = 0, int End = 0)
    {
        public static Path None => new(float.NegativeInfinity, NoLink, false);
    }

    /// <summary>The best paths that enter a phone, stand in it, and stand in the blank after it.</summary>
    private struct State(int number, PageNode node)
    {
        public readonly int Number = number;
        public readonly PageNode Node = node;
        public Path Entering = Path.None;
        public Path InPhone = Path.None;
        public Path InBlank = Path.None;
    }
}
