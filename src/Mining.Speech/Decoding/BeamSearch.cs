using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Free recognition: Viterbi beam search over the lexicon's tree and the n-gram model's states.</summary>
internal sealed class BeamSearch
{
    private const float ModelWeight = 0.8f;

    // After a pause of this many frames a new sentence may begin.
    private const int SentencePause = 10;

    // A word that ends this near the best path of its frame goes into the lattice.
    private const float LatticeBeam = 3;

    // Where there were too many paths, those of the next frame get the beam that was left, and this much more.
    private const float Leeway = 1;
    private const int BinsToANat = 16;
    private const int FewestInAFan = 4;

    private readonly Lexicon lexicon;
    private readonly HashSet<int> nearlyHeard = [];
    private readonly BackpointerTable<int> backpointers = new();
    private readonly Vector256<float>[] rowInVectors;
    private readonly BeamSettings settings;
    private BeamPaths paths;
    private BeamPaths next;
    private float best;
    private float beam;

    private BeamSearch(Lexicon lexicon, int labels, BeamSettings settings)
    {
        (this.lexicon, this.settings, beam) = (lexicon, settings, settings.Beam);
        (paths, next) = (new BeamPaths(settings.HistoryBeam), new BeamPaths(settings.HistoryBeam));
        rowInVectors = new Vector256<float>[(labels / VectorLanes.Count) + 1];
    }

    private float Beam => settings.Beam;

    /// <param name="scores">From <see cref="LabelPrior.Scores"/>.</param>
    /// <param name="lexicon">The words that may be decoded.</param>
    public static IReadOnlyList<DecodedWord> Run(Matrix scores, Lexicon lexicon, BeamSettings? settings = null) =>
        Run(scores, lexicon, out _, settings);

    /// <summary>Also gives the ids of the words that were decoded or nearly, as a lattice would.</summary>
    public static IReadOnlyList<DecodedWord> Run(
        Matrix scores, Lexicon lexicon, out IReadOnlySet<int> lattice, BeamSettings? settings = null)
    {
        var search = new BeamSearch(lexicon, scores.Columns, settings ?? BeamSettings.Usual);
        search.paths.Offer(new BeamPath { Node = lexicon.Root, History = lexicon.Model.Start, AfterBlank = true });
        for (var frame = 0; frame < scores.Rows; frame++)
        {
            search.Advance(scores[frame], frame);
            if (search.backpointers.IsCrowded)
            {
                search.backpointers.Tidy(search.Relink);
            }
        }

        var words = new List<DecodedWord>();
        var last = search.paths.All.ToArray().MaxBy(path => path.Score
            + (path.Node == lexicon.Root ? ModelWeight * lexicon.Model.End(path.History) : -2 * search.Beam));
        for (var link = search.backpointers[last.Last]; link.End > 0; link = search.backpointers[link.Previous])
        {
            words.Add(new DecodedWord(lexicon.Spelling(link.Word), link.Start, link.End));
            search.nearlyHeard.Add(link.Word);
        }

        words.Reverse();
        lattice = search.nearlyHeard;
        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(ReadOnlySpan<float> row, int frame)
    {
        var (top, width) = (best, Width());
        row.CopyTo(MemoryMarshal.Cast<Vector256<float>, float>(rowInVectors.AsSpan()));
        var bestPhone = TensorPrimitives.Max(row[(PhoneSet.Blank + 1)..]);
        (best, beam) = (float.NegativeInfinity, Math.Min(Beam, width + Leeway));

        // The best path goes first, so that the beam is tight from the start.
        foreach (ref readonly var path in paths.All)
        {
            if (path.Score == top)
            {
                Extend(path with { Score = 0 }, row, bestPhone, frame);
            }
        }

        foreach (ref readonly var path in paths.All)
        {
            if (path.Score < top && path.Score >= top - width && !paths.IsDominated(path))
            {
                Extend(path with { Score = path.Score - top }, row, bestPhone, frame);
            }
        }

        (paths, next) = (next, paths);
        next.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(in BeamPath path, ReadOnlySpan<float> row, float bestPhone, int frame)
    {
        var (isBetweenWords, inBlank) = (path.Node == lexicon.Root, path.Score + row[PhoneSet.Blank]);
        if (isBetweenWords && path.Last != BackpointerTable<int>.None && path.Score > -LatticeBeam)
        {
            nearlyHeard.Add(backpointers[path.Last].Word);
        }

        if (Admits(inBlank))
        {
            next.Offer(path with { Score = inBlank, AfterBlank = true });
        }

        if (!path.AfterBlank && Admits(path.Score + row[path.Label]))
        {
            next.Offer(path with { Score = path.Score + row[path.Label], End = frame + 1 });
        }
        else if (path.AfterBlank && isBetweenWords && frame - path.End == SentencePause
            && inBlank + (ModelWeight * lexicon.Model.End(path.History)) is var ended && Admits(ended))
        {
            next.Offer(path with { Score = ended, History = lexicon.Model.Start });
        }

        if (path.Score + bestPhone > best - beam)
        {
            TryChildren(path, row, frame);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryChildren(in BeamPath path, ReadOnlySpan<float> row, int frame)
    {
        if (path.Node.Children.Length < FewestInAFan)
        {
            foreach (var child in path.Node.Children)
            {
                var score = path.Score + row[child.Label] + (ModelWeight * (child.BestUnigram - path.Node.BestUnigram));
                if (score > best - beam)
                {
                    Enter(path, child, score, frame);
                }
            }

            return;
        }

        var fan = path.Node.ChildLookup;
        for (var i = 0; i < fan.Gains.Length; i++)
        {
            var scores = Vector256.Create(path.Score) + rowInVectors[i] + (fan.Gains[i] * ModelWeight);
            foreach (var lane in VectorLanes.Where(Vector256.GreaterThan(scores, Vector256.Create(best - beam))))
            {
                Enter(path, fan.Children[(i * VectorLanes.Count) + lane], scores[lane], frame);
            }
        }
    }

    /// <summary>Steps onto a phone, and back to the root for each word that ends with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enter(in BeamPath from, LexiconNode node, float score, int frame)
    {
        // CTC needs a blank between two equal phones.
        if (!from.AfterBlank && node.Label == from.Label)
        {
            return;
        }

        var start = from.Node == lexicon.Root ? frame : from.Start;
        if (node.Children.Length > 0 && Admits(score))
        {
            next.Offer(new BeamPath(node, from.History, AfterBlank: false, score, from.Last, node.Label, start, frame + 1));
        }

        foreach (var word in node.Words)
        {
            var paid = score - settings.WordCost
                + (ModelWeight * (lexicon.Score(from.History, word, out var after) - node.BestUnigram));
            if (paid > best - settings.WordEndBeam && Admits(paid)
                && next.Offer(
                    new BeamPath(lexicon.Root, after, AfterBlank: false, paid, backpointers.Next, node.Label, start, frame + 1)))
            {
                backpointers.Add(word, start, frame + 1, from.Last);
            }
        }
    }

    private void Relink(Func<int, int> linkOf)
    {
        foreach (ref var path in paths.All)
        {
            path.Last = linkOf(path.Last);
        }
    }

    /// <summary>Whether a score is within the beam, which it may move up.</summary>
    private bool Admits(float score)
    {
        best = float.MaxNative(best, score);
        return score > best - beam;
    }

    /// <summary>How far below the best a path may be and go on to the next frame.</summary>
    private float Width()
    {
        if (paths.All.Length <= settings.MostPaths)
        {
            return Beam;
        }

        Span<int> counts = stackalloc int[((int)Beam * BinsToANat) + 1];
        foreach (ref readonly var path in paths.All)
        {
            counts[(int)(float.MinNative(Beam, best - path.Score) * BinsToANat)]++;
        }

        var bins = 0;
        for (var kept = 0; kept < settings.MostPaths; bins++)
        {
            kept += counts[bins];
        }

        return Math.Min(Beam, (float)bins / BinsToANat);
    }
}
