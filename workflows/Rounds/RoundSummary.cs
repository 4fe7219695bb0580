using Mining.Corpus.Cataloguing;
using Mining.Speech;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>Adds up what a round has found, and makes its segments the corpus.</summary>
internal static class RoundSummary
{
    public static readonly Step<RoundNumber, None> Finish = new("finish-round", FinishRound);

    public static Measurements<Findings> Findings(this Catalogue catalogue) => new(catalogue, "findings");

    private static None FinishRound(StepContext context, RoundNumber round)
    {
        var catalogue = context.Catalogue;
        var accepted = catalogue.Segments.Accepted(round.Number);
        var seconds = Math.Round(accepted.Sum(segment => segment.Seconds), 2);
        var before = catalogue.Rounds.Find(round.Number)!;
        catalogue.Failures.ClearDue(Failures.Mine);
        catalogue.Rounds.Save(before with
        {
            AcceptedSegments = accepted.Count,
            AcceptedWords = accepted.Sum(segment => segment.Text.Split(' ').Length),
            AcceptedSeconds = seconds,
            FirstSeconds = before.Finished ? before.FirstSeconds : seconds,
            Figures = FiguresOf(catalogue.Rounds.SecondsByVerdict(round.Number), catalogue.Findings().Of(round.Number)),
            Finished = true,
        });
        return default;
    }

    private static RoundFigures FiguresOf(IReadOnlyDictionary<Verdict, double> seconds, IReadOnlyList<Findings> findings)
    {
        double Hours(Verdict verdict) => Math.Round(seconds.GetValueOrDefault(verdict) / 3600, 4);
        double Percent(Func<Findings, long> part, Func<Findings, long> whole) =>
            Math.Round(100.0 * findings.Sum(part) / Math.Max(1, findings.Sum(whole)), 1);
        int Pages(PageKind kind) => findings.Count(found => found.Kind == kind);
        return new RoundFigures(
            Hours(Verdict.Accepted), Hours(Verdict.ToCheck), Hours(Verdict.Rejected),
            Percent(found => found.GarbageFrames, found => found.SpeechFrames),
            Percent(found => found.AgreedPhones, found => found.Phones),
            new PageKinds(
                Pages(PageKind.Unrelated), Pages(PageKind.ScatteredWords), Pages(PageKind.Phrases), Pages(PageKind.Transcript)));
    }
}
