using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>
/// Viterbi search of a recording against its page's words in order. A garbage state takes the speech that the page lacks,
/// and the text can be entered from it anywhere, so passages may stand in any order.
/// </summary>
internal sealed class PageSearch
{
    private const float Dead = float.NegativeInfinity;
    private static readonly float EntryCost = Tune.F("ENTRY", 12);
    private static readonly float SkipCost = Tune.F("SKIP", 7);
    private static readonly float DetourCost = Tune.F("DETOUR", 7);
    private static readonly float Slack = Tune.F("SLACK", 8);
    private static readonly float FirstPhoneBeam = Tune.F("FIRST", 3);

    private readonly Chain[][] _tokens;
    private readonly ILookup<int, Chain> _byFirstLabel;
    private readonly float _garbageCost;
    private readonly float _entryCost;
    private readonly List<Chain> _active = [];

    // A detour is garbage that remembers its place in the text, so that an added or changed word costs less than a new entry.
    private readonly Path[] _detours;
    private readonly List<int> _activeDetours = [];
    private Path _garbage = new(0, null, true);

    private PageSearch(PageGraph page, float garbageCost)
    {
        _tokens = [.. page.Tokens.Select((sayings, token) => sayings.Select(saying => new Chain(saying, token)).ToArray())];
        _byFirstLabel = _tokens.SelectMany(chains => chains).ToLookup(chain => chain.Saying.Labels[0]);
        _detours = [.. Enumerable.Repeat(Path.None, _tokens.Length + 1)];
        _garbageCost = garbageCost;
        _entryCost = EntryCost + MathF.Log(1 + _tokens.Length);
    }

    /// <summary>The hypothesis: the page's words that were heard, and unknown words for the rest of the speech.</summary>
    /// <param name="scores">From <see cref="LabelPrior.Scores"/>.</param>
    /// <param name="page">The text.</param>
    /// <param name="garbageCost">What a frame of speech costs in the garbage state. A higher cost finds more, true and false.</param>
    public static List<HeardWord> Run(Matrix scores, PageGraph page, float garbageCost)
    {
        var search = new PageSearch(page, garbageCost);
        for (var frame = 0; frame < scores.Rows; frame++)
        {
            search.Advance(scores[frame], frame);
        }

        var words = new List<HeardWord>();
        var (next, garbageBefore) = (scores.Rows, true);
        for (var link = search._garbage.Last; ; link = link.Previous)
        {
            if (garbageBefore)
            {
                words.AddRange(UnknownSpeech(scores, link?.End ?? 0, next).Reverse());
            }

            if (link is null)
            {
                words.Reverse();
                return words;
            }

            words.Add(new HeardWord(link.Saying.Text, link.Start, link.End) { Labels = link.Saying.Labels });
            (next, garbageBefore) = (link.Start, link.AfterGarbage);
        }
    }

    private static readonly float Audible = Tune.F("AUDIBLE", 2);

    /// <summary>The stretches of sound in some garbage, about a word long each.</summary>
    private static IEnumerable<HeardWord> UnknownSpeech(Matrix scores, int start, int end)
    {
        const int WordFrames = 15;
        for (var frame = start; frame < end; frame++)
        {
            if (scores[frame][PhoneSet.Blank] < -Audible)
            {
                var last = Enumerable.Range(frame, Math.Min(WordFrames, end - frame)).Last(t => scores[t][PhoneSet.Blank] < -Audible);
                yield return new HeardWord(HeardWord.Unknown, frame, last + 1);
                frame = last;
            }
        }
    }

    private void Advance(ReadOnlySpan<float> row, int frame)
    {
        for (var label = 1; label < row.Length; label++)
        {
            if (row[label] > -FirstPhoneBeam)
            {
                foreach (var chain in _byFirstLabel[label])
                {
                    Offer(chain, _garbage.Less(_entryCost));
                }
            }
        }

        // Scores are kept relative to the garbage state, so that they stay precise over hours.
        var garbageFrame = Math.Max(row[PhoneSet.Blank], -_garbageCost);
        var shift = -garbageFrame - _garbage.Score;
        var floor = -_entryCost - Slack;
        foreach (var place in _activeDetours)
        {
            for (var token = place; token < place + 3; token++)
            {
                Offer(token, _detours[place], PhoneSet.Blank);
            }

            _detours[place] = _detours[place].Less(_garbage.Score) is { } path && path.Score > -_entryCost ? path : Path.None;
        }

        _activeDetours.RemoveAll(place => _detours[place].Score == Dead);
        _garbage = _garbage with { Score = 0 };
        foreach (var chain in _active)
        {
            chain.Advance(row, frame, shift, floor);
        }

        _active.RemoveAll(chain => !chain.IsActive);
        for (int i = 0, count = _active.Count; i < count; i++)
        {
            Leave(_active[i]);
        }
    }

    /// <summary>Passes a finished word on: to the next token, past one token, into a detour, or out of the text.</summary>
    private void Leave(Chain chain)
    {
        foreach (var afterBlank in (ReadOnlySpan<bool>)[true, false])
        {
            if (chain.Finished(afterBlank) is not { } path)
            {
                continue;
            }

            var (place, lastLabel) = (chain.Token + 1, afterBlank ? PhoneSet.Blank : chain.Saying.Labels[^1]);
            Offer(place, path, lastLabel);
            Offer(place + 1, path.Less(SkipCost), lastLabel);
            var stray = path with { AfterGarbage = true };
            _garbage = stray.Score > _garbage.Score ? stray : _garbage;
            if (stray.Score - DetourCost > Math.Max(_detours[place].Score, -_entryCost))
            {
                if (_detours[place].Score == Dead)
                {
                    _activeDetours.Add(place);
                }

                _detours[place] = stray.Less(DetourCost);
            }
        }
    }

    private void Offer(int token, Path path, int lastLabel)
    {
        foreach (var chain in token < _tokens.Length ? _tokens[token] : [])
        {
            // CTC needs a blank between two equal phones.
            if (chain.Saying.Labels[0] != lastLabel)
            {
                Offer(chain, path);
            }
        }
    }

    private void Offer(Chain chain, Path path)
    {
        if (path.Score > chain.Entering.Score)
        {
            chain.Entering = path;
            if (!chain.IsActive)
            {
                chain.IsActive = true;
                _active.Add(chain);
            }
        }
    }

    private sealed record Link(Saying Saying, int Start, int End, bool AfterGarbage, Link? Previous);

    /// <summary>The best way to a state: its finished words, and the frames so far of the word that it is in.</summary>
    private readonly record struct Path(float Score, Link? Last, bool AfterGarbage, int Start = 0, int End = 0)
    {
        public static Path None => new(Dead, null, false);

        public Path Less(float cost) => this with { Score = Score - cost };
    }

    /// <summary>The states of one saying: each phone, and the blank after it.</summary>
    private sealed class Chain(Saying saying, int token)
    {
        private readonly Path[] _states = [.. Enumerable.Repeat(Path.None, 2 * saying.Labels.Length)];
        private int _reached = -1;

        public Saying Saying => saying;

        public int Token => token;

        public bool IsActive { get; set; }

        public Path Entering { get; set; } = Path.None;

        public void Advance(ReadOnlySpan<float> row, int frame, float shift, float floor)
        {
            var (labels, top) = (saying.Labels, Math.Min(_states.Length - 1, _reached + 2));
            _reached = -1;
            for (var s = top; s >= 0; s--)
            {
                var (best, isPhone) = (_states[s], s % 2 == 0);
                var before = s > 0 ? _states[s - 1] : Entering with { Start = frame };
                best = before.Score > best.Score ? before : best;
                if (isPhone && s > 0 && _states[s - 2].Score > best.Score && labels[s / 2] != labels[(s / 2) - 1])
                {
                    best = _states[s - 2];
                }

                var score = best.Score + shift + row[isPhone ? labels[s / 2] : PhoneSet.Blank];
                _states[s] = score > floor ? best with { Score = score, End = isPhone ? frame + 1 : best.End } : Path.None;
                _reached = score > floor ? Math.Max(_reached, s) : _reached;
            }

            (Entering, IsActive) = (Path.None, _reached >= 0);
        }

        public Path? Finished(bool afterBlank) => _states[afterBlank ? ^1 : ^2] is { Score: > Dead } state
            ? new Path(state.Score, new Link(saying, state.Start, state.End, state.AfterGarbage, state.Last), false)
            : null;
    }
}
