using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>
/// Viterbi search of a recording against its page's words in order. A garbage state takes the speech that the page lacks,
/// and the text can be entered from it anywhere, so passages may stand in any order. Scores are relative to that state.
/// Fresh entries are nearly all of the work, so none is tried while a path follows the text. When that path fails, the search
/// goes back to a checkpoint from before the failure, and tries them from there.
/// </summary>
internal sealed class TextConstrainedDecoder
{
    private const float EntryCost = 12;
    private const float SkipCost = 7;
    private const float DetourCost = 7;

    // How much worse than a fresh entry a path may be before it is dropped.
    private const float Slack = 3;

    // A usual frame has a few thousand. In speech that fits nothing, paths would spread over a whole book.
    private const int MostStates = 16_000;

    // A blank this far below the best label of its frame means that something was said.
    private const float Audible = 2;

    // A pause costs so much for each frame beyond the free ones, up to a limit.
    private const int FreeFrames = 8;
    private const float PauseFrameCost = 0.5f;
    private const float MostInWord = 7;
    private const float MostInClause = 3;

    // So many other copies of a passage are tried while it is followed.
    private const int MostRepeats = 16;

    private readonly Matrix scores;
    private readonly TextPrefixTrees trees;
    private readonly float garbageCost;
    private readonly float entryCost;
    private readonly float floor;
    private readonly float[] row;

    private readonly DecoderStates states;
    private readonly PendingArcs arcs;
    private readonly BackpointerTable<Ending> backpointers = new();

    // A detour is garbage that remembers its place in the text, so that an added or changed word costs less than a new entry.
    private readonly DecoderPath[] detours;
    private readonly List<int> detoured = [];
    private DecoderPath garbage = new(0, BackpointerTable<Ending>.None, 0, 0);
    private int frame;

    private readonly TextTracker tracker = new();
    private readonly DecoderCheckpoints checkpoints = new();
    private int lostAt = -1;

    private TextConstrainedDecoder(Matrix scores, TextPrefixTrees trees, float garbageCost)
    {
        (this.scores, this.trees, this.garbageCost, row) = (scores, trees, garbageCost, new float[scores.Columns]);
        (states, arcs, detours) = (new DecoderStates(trees), new PendingArcs(trees), new DecoderPath[trees.Places]);
        Array.Fill(detours, DecoderPath.None);
        entryCost = EntryCost + MathF.Log(1 + trees.WholeLength);
        floor = -entryCost - Slack;
    }

    /// <summary>The hypothesis: the page's words that were decoded, and unknown words for the rest of the speech.</summary>
    /// <param name="scores">From <see cref="LabelPrior.Scores"/>.</param>
    /// <param name="garbageCost">
    /// What a frame of speech costs in the garbage state. A higher cost finds more, true and false.
    /// </param>
    public static List<DecodedWord> Run(Matrix scores, TextGraph page, float garbageCost, CancellationToken stop = default) =>
        Run(scores, new TextPrefixTrees(page), garbageCost, stop);

    /// <summary>The same, for a page that is searched more than once.</summary>
    public static List<DecodedWord> Run(Matrix scores, TextPrefixTrees page, float garbageCost, CancellationToken stop = default)
    {
        var search = new TextConstrainedDecoder(scores, page, garbageCost);
        while (search.frame < scores.Rows)
        {
            stop.ThrowIfCancellationRequested();
            search.Advance();
        }

        return search.TraceBack();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance()
    {
        var garbageFrame = Math.Max(scores[frame][PhoneSet.Blank], -garbageCost);
        TensorPrimitives.Subtract(scores[frame], garbageFrame + garbage.Score, row);
        PassOn();
        FollowDetours();
        arcs.Follow(row, floor, states);
        Hear();
        if (backpointers.IsCrowded)
        {
            backpointers.Tidy(Relink);
        }

        var hasChanged = frame++ > lostAt && tracker.Observe(garbage.Score, -garbageFrame);
        if (hasChanged && !tracker.IsFollowing)
        {
            GoBack();
        }
        else if (tracker.IsCertain && checkpoints.IsDue(frame))
        {
            checkpoints.Add(new DecoderCheckpoint(
                frame, [.. states.Blocks], states.Count, [.. detoured], [garbage, .. detoured.Select(place => detours[place])]));
        }
    }

    private void GoBack()
    {
        var saved = checkpoints.Take();
        states.Restore(saved.Blocks, saved.States);
        detoured.ForEach(place => detours[place] = DecoderPath.None);
        detoured.Clear();
        foreach (var (index, place) in saved.Detoured.Index())
        {
            detoured.Add(place);
            detours[place] = saved.Paths[1 + index];
        }

        (lostAt, frame, garbage) = (frame, saved.Frame, saved.Paths[0]);
    }

    /// <summary>Offers every path to the phones that may follow it in this frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOn()
    {
        var bestPhone = TensorPrimitives.Max<float>(row.AsSpan(PhoneSet.Blank + 1));

        // A word that is no better than a fresh entry gives the next one nothing.
        var leastToLeave = Vector256.Create(garbage.Score - entryCost);
        var leastToGoOn = Vector256.Create(floor - bestPhone);
        leastToLeave = Vector256.Max(leastToLeave, Vector256.Min(leastToGoOn, Vector256.Create(DetourCost - entryCost)));
        var (arcs, blank) = (this.arcs, Vector256.Create(PhoneSet.Blank));
        var nodes = trees.Nodes;
        foreach (ref var block in states.Blocks)
        {
            // The better of a state's two paths goes on. Only the blank's can enter a phone that repeats this one.
            var (best, afterPause) = (block.InPhone, block.InBlank);
            afterPause.Score -= PauseCost(block.InBlank.End, MostInWord);
            var isPaused = Vector256.GreaterThan(afterPause.Score, best.Score);
            var lastLabel = Vector256.ConditionalSelect(isPaused.AsInt32(), blank, block.Label);
            best.Take(afterPause, best.Score);
            foreach (var lane in VectorLanes.Where(Vector256.GreaterThan(best.Score, leastToGoOn)))
            {
                ref readonly var node = ref nodes[block.Node.At(lane)];
                arcs.Add(node.Children, best.Score.At(lane), best.Last.At(lane), best.Start.At(lane), lastLabel.At(lane));
                if (node.Repeats)
                {
                    arcs.Add(
                        node.Children, afterPause.Score.At(lane), afterPause.Last.At(lane), afterPause.Start.At(lane),
                        PhoneSet.Blank);
                }
            }

            var endsWord = block.EndsWord.AsSingle();
            var isBeaten = Vector256.GreaterThan(
                block.InBlank.Score - PauseCost(block.InBlank.End, MostInClause), block.InPhone.Score);
            foreach (var lane in VectorLanes.Where(
                Vector256.AndNot(Vector256.GreaterThan(block.InPhone.Score, leastToLeave) & endsWord, isBeaten)))
            {
                Leave(nodes[block.Node.At(lane)].Ends, block.InPhone[lane], block.Label.At(lane));
            }

            foreach (var lane in VectorLanes.Where(Vector256.GreaterThan(block.InBlank.Score, leastToLeave) & endsWord))
            {
                Leave(nodes[block.Node.At(lane)].Ends, block.InBlank[lane], PhoneSet.Blank);
            }
        }

        if (!tracker.IsFollowing)
        {
            arcs.Add(trees.Anywhere, garbage.Score - entryCost, garbage.Last, frame, PhoneSet.Blank);
        }
        else
        {
            EnterRepeats();
        }
    }

    /// <summary>Where the passage that is being followed stands more than once, another copy may have fewer errors.</summary>
    private void EnterRepeats()
    {
        var own = trees.End(backpointers[garbage.Last].Word.Number).Token;
        for (int token = trees.NextRepeat(own), tried = 0; token != own && tried < MostRepeats; token = trees.NextRepeat(token))
        {
            arcs.Add(trees.OfTokens(token + 1, 1), garbage.Score - entryCost, garbage.Last, frame, PhoneSet.Blank);
            tried++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowDetours()
    {
        var kept = 0;
        var places = CollectionsMarshal.AsSpan(detoured);
        foreach (var place in places)
        {
            ref var path = ref detours[place];
            arcs.Add(trees.OfTokens(place, 3), path.Score, path.Last, frame, PhoneSet.Blank);
            var goesOn = path.Score - garbage.Score > -entryCost;
            path.Score = goesOn ? path.Score - garbage.Score : float.NegativeInfinity;
            places[kept] = place;
            kept += goesOn ? 1 : 0;
        }

        CollectionsMarshal.SetCount(detoured, kept);
    }

    /// <summary>Adds this frame's scores, and lets a finished word return to the garbage state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hear()
    {
        garbage.Score = 0;
        var (blank, nowhere) = (Vector256.Create(row[PhoneSet.Blank]), Vector256.Create(float.NegativeInfinity));
        foreach (ref var block in states.Blocks)
        {
            var (endsWord, label) = (block.EndsWord.AsSingle(), block.Label);
            block.InBlank.Take(
                block.InPhone, block.InBlank.Score - Vector256.AndNot(PauseCost(block.InBlank.End, MostInWord), endsWord));
            block.InPhone.Take(block.Entering, block.InPhone.Score);
            block.InBlank.Score += blank;
            block.InPhone.Score += Vector256.Create(
                row[label[0]], row[label[1]], row[label[2]], row[label[3]],
                row[label[4]], row[label[5]], row[label[6]], row[label[7]]);
            (block.InPhone.End, block.Entering.Score) = (Vector256.Create(frame + 1), nowhere);
            foreach (var lane in VectorLanes.Where(Vector256.GreaterThan(block.Best, Vector256.Create(garbage.Score)) & endsWord))
            {
                var ending =
                    block.InPhone.Score.At(lane) > block.InBlank.Score.At(lane) ? block.InPhone[lane] : block.InBlank[lane];
                if (ending.Score > garbage.Score)
                {
                    garbage = Finished(new Ending(trees.Nodes[block.Node.At(lane)].Ends.Start, GarbageFollows: true), ending);
                }
            }
        }

        states.Prune(floor);
        for (var bar = floor + 1; states.Count > MostStates; bar++)
        {
            states.Prune(bar);
        }
    }

    /// <summary>Passes a finished word on: to the next token, past one token, or into a detour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(IndexRange ends, DecoderPath ending, int lastLabel)
    {
        var pause = PauseCost(Vector256.Create(ending.End), MostInClause).ToScalar();
        var (skipping, detouring) = (ending.Score - SkipCost, ending.Score - DetourCost);
        for (var end = ends.Start; end < ends.End; end++)
        {
            var (pronunciation, token) = trees.End(end);
            var link = Finished(new Ending(end, GarbageFollows: false), ending).Last;
            arcs.Add(trees.OfTokens(token + 1, 1), ending.Score - (pronunciation.EndsClause ? 0 : pause), link, frame, lastLabel);
            arcs.Add(trees.OfTokens(token + 2, 1), skipping, link, frame, lastLabel);
            if (detouring > -entryCost && detouring > detours[token + 1].Score)
            {
                if (float.IsInfinity(detours[token + 1].Score))
                {
                    detoured.Add(token + 1);
                }

                detours[token + 1] = Finished(new Ending(end, GarbageFollows: true), ending) with { Score = detouring };
            }
        }
    }

    /// <summary>
    /// CTC lets a blank last for ever, so a word's first phone would be placed in the tail of the word before a pause, and a
    /// short word on the wrong side of one. A pause therefore costs something where the writing has none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> PauseCost(Vector256<int> since, float most) =>
        Vector256.ClampNative(
            Vector256.ConvertToSingle(Vector256.Create(frame - FreeFrames) - since) * PauseFrameCost,
            Vector256<float>.Zero,
            Vector256.Create(most));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DecoderPath Finished(Ending word, DecoderPath path) =>
        new(path.Score, backpointers.Add(word, path.Start, path.End, path.Last), frame, 0);

    private void Relink(Func<int, int> linkOf)
    {
        DecoderStates.Relink(states.Blocks, linkOf);
        checkpoints.Relink(linkOf);
        garbage.Last = linkOf(garbage.Last);
        detoured.ForEach(place => detours[place].Last = linkOf(detours[place].Last));
    }

    private List<DecodedWord> TraceBack()
    {
        var words = new List<DecodedWord>();
        var next = scores.Rows;
        for (var link = garbage.Last; link != BackpointerTable<Ending>.None; link = backpointers[link].Previous)
        {
            var ((number, garbageFollows), start, end, _) = backpointers[link];
            var pronunciation = trees.End(number).Pronunciation;
            words.AddRange(garbageFollows ? UnknownSpeech(end, next).Reverse() : []);
            words.Add(new DecodedWord(pronunciation.Text, start, end) { Pronunciation = pronunciation });
            next = start;
        }

        words.Reverse();
        return [.. UnknownSpeech(0, next), .. words];
    }

    /// <summary>The stretches of sound in some garbage, about a word long each.</summary>
    private IEnumerable<DecodedWord> UnknownSpeech(int start, int end)
    {
        const int WordFrames = 15;
        bool IsAudible(int frame) => scores[frame][PhoneSet.Blank] < -Audible;
        for (var frame = start; frame < end; frame++)
        {
            if (IsAudible(frame))
            {
                var last = Enumerable.Range(frame, Math.Min(WordFrames, end - frame)).Last(IsAudible);
                yield return new DecodedWord(DecodedWord.Unknown, frame, last + 1);
                frame = last;
            }
        }
    }

    /// <summary>A finished word, as one of the trees' ends.</summary>
    private readonly record struct Ending(int Number, bool GarbageFollows);
}
