using Mining.Corpus.Cataloguing;
using Mining.Corpus.Reviewing;
using Mining.Review.Browsing;
using Mining.Text;

namespace Mining.Review.Checking;

/// <summary>A segment with all that deciding on it needs.</summary>
/// <param name="Room">How far its cuts may move.</param>
/// <param name="Check">The check that gave its verdict, if that is a person's.</param>
internal sealed record ReviewCard(
    ShownSegment Segment, IEnumerable<ReviewCard.Word> Words, IReadOnlyList<Doubt> Doubts, RecordingSpan Room, long? Check)
{
    internal sealed record Word(string Text, long Start, long End);
}

/// <summary>Hands a person segments to check or audit, and keeps what they decide.</summary>
internal sealed class ReviewQueue(Catalogue catalogue, Language language)
{
    // The page fetches the sound of the next ones while the first is heard.
    private const int Ahead = 4;

    // A run may add earlier draws while one is being heard.
    private const int DrawsHonoured = 50;

    private readonly ReviewDecisions checks = new(catalogue);
    private readonly Audits audits = new(catalogue);
    private readonly Lock turn = new();

    public object Queue() => new
    {
        Cards = Cards(ReviewPriority.Order(checks.Waiting(ReviewPriority.Pool), new SegmentSearch(catalogue)).Take(Ahead)),
        Latest = checks.Latest(inAudit: false),
        Waiting = catalogue.Segments.Count().ToCheck,
        Skipped = checks.CountSkipped(),
        Checked = new CorpusTotals(catalogue).CountChecked(),
    };

    public object Audit()
    {
        var round = catalogue.Rounds.Current();
        return new
        {
            Cards = Cards(audits.Next(Ahead)),
            Latest = checks.Latest(inAudit: true),
            Round = round?.Number,
            Estimate = round?.LabelError,
            Measured = MeasuredError.Of(round is null ? [] : audits.Of(round.Number)),
        };
    }

    public ReviewCard Open(RecordingSpan place) => Cards([SegmentAt(place)])[0];

    /// <summary>Saves the decision, and gives the check that undoes it.</summary>
    public long Decide(Decision decision)
    {
        lock (turn)
        {
            var drawn = decision.Drawn is null ? null : audits.Next(DrawsHonoured)
                .FirstOrDefault(draw => draw.Id == decision.Drawn && draw.Recording == decision.Shown.Recording
                    && draw.StartSample < decision.Shown.End && draw.EndSample > decision.Shown.Start)
                ?? throw new InputException("A run has changed the audit's sample since this was drawn. Reload the page.");
            var segment = drawn ?? SegmentAt(decision.Shown);
            var verdict = decision.Outcome == Outcome.Skip ? null : VerdictOn(segment, decision);
            var isTaken = checks.HasVerdictIn(decision.Shown)
                && (decision.Replaces is null || decision.Replaces != checks.Of(segment));
            if (drawn is not null)
            {
                // The audit shows the model's label, which must not take the place of one that a person has mended.
                return checks.Save(
                    decision.Shown, isTaken ? null : verdict, MeasuredError.MarkOf(drawn, verdict, decision.WrongWords));
            }

            return isTaken && verdict is not null
                ? throw new InputException("This has been checked in another window meanwhile. Reload the page to see it.")
                : checks.Save(decision.Shown, verdict);
        }
    }

    /// <summary>Gives the place that the check was about.</summary>
    public RecordingSpan Undo(long check) => checks.Undo(check);

    public void ForgetSkips() => checks.ForgetSkips();

    private Segment VerdictOn(Segment segment, Decision decision)
    {
        var shown = segment with { StartSample = decision.Shown.Start, EndSample = decision.Shown.End };
        if (decision.Outcome == Outcome.Reject)
        {
            return shown with { Verdict = Verdict.Rejected, Reason = "a person rejected it" };
        }

        return LabelEdit.Apply(shown, LabelEdit.Spell(decision.Text, language), decision.Start, decision.End) with
        {
            Verdict = Verdict.Accepted,
            Reason = "",
            Confidence = 1,
            Speaker = segment.Speaker ?? NearestSpeaker.SpeakerOf(segment, catalogue.Segments.In(segment.Recording)),
        };
    }

    private Segment SegmentAt(RecordingSpan place) => catalogue.Segments.At(place)
        ?? throw new InputException(
            "There is no segment here now: the recording has been mined again or removed. Reload the page.");

    private List<ReviewCard> Cards(IEnumerable<Segment> segments)
    {
        var views = new SegmentViews(catalogue);
        return
        [
            .. segments.Select(segment => new ReviewCard(
                views.Of(segment),
                segment.Words.Select(word => new ReviewCard.Word(word.Text, word.Start, word.End)),
                segment.Doubts,
                checks.RoomAround(RecordingSpan.Of(segment)),
                checks.Of(segment))),
        ];
    }
}
