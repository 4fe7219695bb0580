using Mining.Corpus.Cataloguing;
using Mining.Speech.Segmentation;

namespace Mining.Pipeline.Mine;

/// <summary>Adds up what a round has found, and makes its segments the corpus unless the last round has more.</summary>
internal static class RoundSummary
{
    // One step of strictness moves about this many words, and says nothing of the model.
    private const double LeastShareOfWords = 0.98;

    public static Measurements<RecordingDiagnostics> Diagnostics(this Catalogue catalogue) => new(catalogue, "findings");

    public static void Save(Catalogue catalogue, int round)
    {
        var accepted = catalogue.Rounds.Accepted(round);
        var seconds = Math.Round(accepted.Seconds, 2);
        var before = catalogue.Rounds.Find(round)!;
        var better = before.Finished ? null : BetterBefore(catalogue, before with { AcceptedWords = accepted.Words });
        catalogue.Rounds.Save(before with
        {
            Adopted = before.Adopted && better is null,
            Note = better is null ? before.Note : $"accepted fewer words than round {better.Number}",
            AcceptedSegments = accepted.Segments,
            AcceptedWords = accepted.Words,
            AcceptedSeconds = seconds,
            FirstSeconds = before.Finished ? before.FirstSeconds : seconds,
            Figures = FiguresOf(catalogue, round),
            Finished = true,
        });
    }

    /// <summary>
    /// The current round, if it has clearly more words than a new one, and no more errors than the bound or that one. The seed
    /// never is: it may accept more merely because it tells fewer sounds apart, such as no tones.
    /// </summary>
    private static Round? BetterBefore(Catalogue catalogue, Round round) =>
        catalogue.Rounds.Current() is { Number: > 0, LabelError: { Calibrated: true } error } current
        && round.AcceptedWords < LeastShareOfWords * catalogue.Rounds.Accepted(current.Number).Words
        && error.Estimate <= Math.Max(error.Bound, round.LabelError?.Estimate ?? 0)
            ? current
            : null;

    private static RoundFigures FiguresOf(Catalogue catalogue, int round)
    {
        var (seconds, findings) = (catalogue.Rounds.SecondsByVerdict(round), catalogue.Diagnostics());
        double Hours(Verdict verdict) => Math.Round(seconds.GetValueOrDefault(verdict) / 3600, 4);
        double Percent(string part, string whole) =>
            Math.Round(100.0 * findings.Sum(round, part) / Math.Max(1, findings.Sum(round, whole)), 1);
        int Pages(PageKind kind) => (int)findings.Sum(round, $"{RecordingDiagnostics.KindField}{kind:D}");
        return new RoundFigures(
            Hours(Verdict.Accepted), Hours(Verdict.ToCheck), Hours(Verdict.Rejected),
            Percent(RecordingDiagnostics.GarbageFramesField, RecordingDiagnostics.SpeechFramesField),
            Percent(RecordingDiagnostics.AgreedPhonesField, RecordingDiagnostics.PhonesField),
            new PageKinds(
                Pages(PageKind.Unrelated), Pages(PageKind.ScatteredWords), Pages(PageKind.Phrases), Pages(PageKind.Transcript)));
    }
}
