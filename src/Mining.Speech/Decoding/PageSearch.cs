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

    private readonly Matrix scores;
    private readonly float garbageCost;
    private readonly float entryCost;

    // All the page's words share one tree for entering the text, and each token has its own for going on in it.
    private readonly PageNode[] anywhere;
    private readonly PageNode[]?[] tokens;
    private readonly PageGraph page;
    private readonly List<PageNode> active = [];

    // A detour is garbage that remembers its place in the text, so that an added or changed word costs less than a new entry.
    private readonly Dictionary<int, PagePath> detours = [];
    private readonly float[] row;
    private PagePath garbage = new(0, null, true);
    private int frame;

    private PageSearch(Matrix scores, PageGraph page, float garbageCost)
    {
        (this.scores, this.page, this.garbageCost, row) = (scores, page, garbageCost, new float[scores.Columns]);
        anywhere = PageNode.Tree(
            Enumerable.Range(0, page.Tokens.Count).SelectMany(Sayings).GroupBy(end => end.Saying)
                .SelectMany(places => places.Take(page.MostPlaces)));
        tokens = new PageNode[page.Tokens.Count + 3][];
        entryCost = EntryCost + MathF.Log(1 + page.WholeLength);
    }

    private float Floor => -entryCost - Slack;

    /// <summary>The hypothesis: the page's words that were heard, and unknown words for the rest of the speech.</summary>
    /// <param name="scores">From <see cref="LabelPrior.Scores"/>.</param>
    /// <param name="page">The text.</param>
    /// <param name="garbageCost">
    /// What a frame of speech costs in the garbage state. A higher cost finds more, true and false.
    /// </param>
    /// <param name="stop">Ends the search.</param>
    public static List<HeardWord> Run(Matrix scores, PageGraph page, float garbageCost, CancellationToken stop = default)
    {
        var search = new PageSearch(scores, page, garbageCost);
        for (; search.frame < scores.Rows; search.frame++)
        {
            stop.ThrowIfCancellationRequested();
            search.PassOn();
            search.Hear();
        }

        return search.TraceBack();
    }

    private IEnumerable<(Saying Saying, int Token)> Sayings(int token) =>
        token < page.Tokens.Count ? page.Tokens[token].Select(saying => (saying, token)) : [];

    private PageNode[] Tree(int token) => tokens[token] ??= PageNode.Tree(Sayings(token));

    /// <summary>Offers every path to the phones that may follow it in this frame.</summary>
    private void PassOn()
    {
        var garbageFrame = Math.Max(scores[frame][PhoneSet.Blank], -garbageCost);
        System.Numerics.Tensors.TensorPrimitives.Subtract(scores[frame], garbageFrame + garbage.Score, row);
        for (int i = 0, count = active.Count; i < count; i++)
        {
            var node = active[i];
            Offer(node.Children, node.InPhone, node.Label);
            Offer(node.Children, node.InBlank.Less(PauseCost(node.InBlank, MostInWord)), PhoneSet.Blank);
            if (node.Ends is not null)
            {
                Leave(node.Ends, node.InPhone, node.Label);
                Leave(node.Ends, node.InBlank, PhoneSet.Blank);
            }
        }

        Offer(anywhere, garbage.Less(entryCost) with { Start = frame }, PhoneSet.Blank);
        foreach (var (place, path) in detours.ToArray())
        {
            for (var token = place; token < place + 3; token++)
            {
                Offer(Tree(token), path with { Start = frame }, PhoneSet.Blank);
            }

            detours[place] = path.Less(garbage.Score);
            if (path.Score - garbage.Score <= -entryCost)
            {
                detours.Remove(place);
            }
        }
    }

    /// <summary>Adds this frame's scores, and lets a finished word return to the garbage state.</summary>
    private void Hear()
    {
        garbage = garbage with { Score = 0 };
        foreach (var node in active)
        {
            var owed = node.Ends is null ? PauseCost(node.InBlank, MostInWord) : 0;
            var blank = node.InPhone.Score > node.InBlank.Score - owed ? node.InPhone : node.InBlank;
            var phone = node.Entering.Score > node.InPhone.Score ? node.Entering : node.InPhone;
            node.InBlank = blank with { Score = blank.Score + row[PhoneSet.Blank] };
            node.InPhone = phone with { Score = phone.Score + row[node.Label], End = frame + 1 };
            node.Entering = PagePath.None;
            var best = node.InPhone.Score > node.InBlank.Score ? node.InPhone : node.InBlank;
            if (best.Score <= Floor)
            {
                (node.InPhone, node.InBlank, node.IsActive) = (PagePath.None, PagePath.None, false);
            }
            else if (node.Ends is not null && best.Score > garbage.Score)
            {
                garbage = Finished(node.Ends[0].Saying, best) with { AfterGarbage = true };
            }
        }

        active.RemoveAll(node => !node.IsActive);
    }

    /// <summary>Passes a finished word on: to the next token, past one token, or into a detour.</summary>
    private void Leave(List<(Saying Saying, int Token)> ends, in PagePath ending, int lastLabel)
    {
        // A word that is no better than a fresh entry gives the next one nothing.
        if (ending.Score <= garbage.Score - entryCost)
        {
            return;
        }

        var path = PagePath.None;
        foreach (var (saying, token) in ends)
        {
            path = ReferenceEquals(path.Last?.Saying, saying) ? path : Finished(saying, ending);
            Offer(Tree(token + 1), saying.EndsClause ? path : path.Less(PauseCost(ending, MostInClause)), lastLabel);
            Offer(Tree(token + 2), path.Less(SkipCost), lastLabel);
            if (path.Score - DetourCost > Math.Max(-entryCost, detours.GetValueOrDefault(token + 1, PagePath.None).Score))
            {
                detours[token + 1] = path.Less(DetourCost) with { AfterGarbage = true };
            }
        }
    }

    /// <summary>
    /// CTC lets a blank last for ever, so a word's first phone would be heard in the tail of the word before a pause, and a
    /// short word on the wrong side of one. A pause therefore costs something where the writing has none.
    /// </summary>
    private float PauseCost(in PagePath path, float most) =>
        Math.Clamp((frame - path.End - FreeFrames) * PauseFrameCost, 0, most);

    private PagePath Finished(Saying saying, in PagePath path) =>
        new(path.Score, new PageLink(saying, path.Start, path.End, path.AfterGarbage, path.Last), false, frame);

    private void Offer(PageNode[] nodes, in PagePath path, int lastLabel)
    {
        var needed = Floor - path.Score;
        foreach (var node in nodes)
        {
            // CTC needs a blank between two equal phones.
            if (row[node.Label] > needed && node.Label != lastLabel && path.Score > node.Entering.Score)
            {
                node.Entering = path;
                if (!node.IsActive)
                {
                    node.IsActive = true;
                    active.Add(node);
                }
            }
        }
    }

    private List<HeardWord> TraceBack()
    {
        var words = new List<HeardWord>();
        var (next, garbageFollows) = (scores.Rows, true);
        for (var link = garbage.Last; ; link = link.Previous)
        {
            words.AddRange(garbageFollows ? UnknownSpeech(link?.End ?? 0, next).Reverse() : []);
            if (link is null)
            {
                words.Reverse();
                return words;
            }

            words.Add(link.Word);
            (next, garbageFollows) = (link.Start, link.AfterGarbage);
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
}
