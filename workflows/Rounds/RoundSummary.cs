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
        var accepted = catalogue.Rounds.Accepted(round.Number);
        var seconds = Math.Round(accepted.Seconds, 2);
        var before = catalogue.Rounds.Find(round.Number)!;
        catalogue.Failures.ClearDue(Failures.Mine);
        catalogue.Rounds.Save(before with
        {
            AcceptedSegments = accepted.Segments,
            AcceptedWords = accepted.Words,
            AcceptedSeconds = seconds,
            FirstSeconds = before.Finished ? before.FirstSeconds : seconds,
            Figures = FiguresOf(catalogue, round.Number),
            Finished = true,
        });
        return default;
    }

    private static RoundFigures FiguresOf(Catalogue catalogue, int round)
    {
        var (seconds, findings) = (catalogue.Rounds.SecondsByVerdict(round), catalogue.Findings());
        double Hours(Verdict verdict) => Math.Round(seconds.GetValueOrDefault(verdict) / 3600, 4);
        double Percent(string part, string whole) =>
            Math.Round(100.0 * findings.Sum(round, part) / Math.Max(1, findings.Sum(round, whole)), 1);
        int Pages(PageKind kind) => (int)findings.Sum(round, $"Kind{kind:D}");
        return new RoundFigures(
            Hours(Verdict.Accepted), Hours(Verdict.ToCheck), Hours(Verdict.Rejected),
            Percent(nameof(Speech.Findings.GarbageFrames), nameof(Speech.Findings.SpeechFrames)),
            Percent(nameof(Speech.Findings.AgreedPhones), nameof(Speech.Findings.Phones)),
            new PageKinds(
                Pages(PageKind.Unrelated), Pages(PageKind.ScatteredWords), Pages(PageKind.Phrases), Pages(PageKind.Transcript)));
    }
}
