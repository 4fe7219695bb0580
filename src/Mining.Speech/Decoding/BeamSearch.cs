using System.Runtime.InteropServices;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Free recognition: Viterbi beam search over the lexicon's tree and the n-gram model's states.</summary>
internal sealed class BeamSearch
{
    private const float ModelWeight = 1.2f;
    private const float WordCost = 1.5f;
    private const float Beam = 18;
    private const int MostPaths = 1500;

    // After a pause of this many frames a new sentence may begin.
    private const int SentencePause = 10;

    // A word that ends this near the best path of its frame was nearly heard.
    private const float LatticeBeam = 3;

    private readonly Lexicon lexicon;
    private readonly HashSet<int> nearlyHeard = [];
    private Dictionary<(int Node, int History, bool AfterBlank), Path> paths = [];
    private Dictionary<(int Node, int History, bool AfterBlank), Path> next = [];
    private float best;

    private BeamSearch(Lexicon lexicon) => this.lexicon = lexicon;

    /// <param name="scores">From <see cref="LabelPrior.Scores"/>.</param>
    /// <param name="lexicon">The words that may be heard.</param>
    public static IReadOnlyList<HeardWord> Run(Matrix scores, Lexicon lexicon) => Run(scores, lexicon, out _);

    /// <summary>Also gives the ids of the words that were heard or nearly, as a lattice would.</summary>
    public static IReadOnlyList<HeardWord> Run(Matrix scores, Lexicon lexicon, out IReadOnlySet<int> lattice)
    {
        var search = new BeamSearch(lexicon);
        search.paths[(lexicon.Root.Id, lexicon.Model.Start, true)] = new Path(0, lexicon.Root, null, PhoneSet.Blank, 0, 0);
        for (var frame = 0; frame < scores.Rows; frame++)
        {
            search.Advance(scores[frame], frame);
        }

        var words = new List<HeardWord>();
        var last = search.paths.MaxBy(pair => pair.Value.Score
            + (pair.Value.Node == lexicon.Root ? ModelWeight * lexicon.Model.End(pair.Key.History) : -2 * Beam));
        for (var link = last.Value.Last; link is not null; link = link.Previous)
        {
            words.Add(new HeardWord(lexicon.Spelling(link.Word), link.Start, link.End));
            search.nearlyHeard.Add(link.Word);
        }

        words.Reverse();
        lattice = search.nearlyHeard;
        return words;
    }

    private void Advance(ReadOnlySpan<float> row, int frame)
    {
        var (root, model) = (lexicon.Root, lexicon.Model);
        var (top, floor) = Limits();
        best = float.NegativeInfinity;
        foreach (var ((_, history, afterBlank), kept) in paths)
        {
            if (kept.Score < floor)
            {
                continue;
            }

            var path = kept with { Score = kept.Score - top };
            if (path.Node == root && path.Last is not null && path.Score > -LatticeBeam)
            {
                nearlyHeard.Add(path.Last.Word);
            }

            Keep(path with { Score = path.Score + row[PhoneSet.Blank] }, history, true);
            if (!afterBlank)
            {
                Keep(path with { Score = path.Score + row[path.Label], End = frame + 1 }, history, false);
            }
            else if (path.Node == root && frame - path.End == SentencePause)
            {
                var ended = path.Score + row[PhoneSet.Blank] + (ModelWeight * model.End(history));
                Keep(path with { Score = ended }, model.Start, true);
            }

            foreach (var child in path.Node.Children)
            {
                var score = path.Score + row[child.Label] + (ModelWeight * (child.BestUnigram - path.Node.BestUnigram));
                if (score > best - Beam && (afterBlank || child.Label != path.Label))
                {
                    var start = path.Node == root ? frame : path.Start;
                    Enter(new Path(score, child, path.Last, child.Label, start, frame + 1), history);
                }
            }
        }

        (paths, next) = (next, paths);
        next.Clear();
    }

    /// <summary>Steps onto a phone, and back to the root for each word that ends with it.</summary>
    private void Enter(Path path, int history)
    {
        if (path.Node.Children.Length > 0)
        {
            Keep(path, history, false);
        }

        foreach (var word in path.Node.Words)
        {
            var unpaid = lexicon.Score(history, word, out var after) - path.Node.BestUnigram;
            var score = path.Score - WordCost + (ModelWeight * unpaid);
            if (score > best - Beam)
            {
                var link = new Link(word, path.Start, path.End, path.Last);
                Keep(path with { Score = score, Node = lexicon.Root, Last = link }, after, false);
            }
        }
    }

    private void Keep(Path path, int history, bool afterBlank)
    {
        if (path.Score > best - Beam)
        {
            ref var kept =
                ref CollectionsMarshal.GetValueRefOrAddDefault(next, (path.Node.Id, history, afterBlank), out var exists);
            kept = exists && kept.Score >= path.Score ? kept : path;
            best = Math.Max(best, path.Score);
        }
    }

    /// <summary>The best score, and the least that goes on to the next frame.</summary>
    private (float Top, float Floor) Limits()
    {
        if (paths.Count <= MostPaths)
        {
            return (best, best - Beam);
        }

        float[] scores = [.. paths.Values.Select(path => path.Score)];
        Array.Sort(scores);
        return (best, Math.Max(best - Beam, scores[^MostPaths]));
    }

    private sealed record Link(int Word, int Start, int End, Link? Previous);

    /// <summary>
    /// The best way to a state: its finished words, its last phone, and the frames so far of the word that it is in.
    /// </summary>
    private readonly record struct Path(float Score, LexiconNode Node, Link? Last, int Label, int Start, int End);
}
