using Mining.Corpus.Cataloguing;
using Mining.Speech.Calibrating;
using Mining.Text;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>Chooses a round's strictness from its trials, and records the label error that it is estimated to leave.</summary>
internal static class CalibrationStep
{
    /// <summary>Gives the cursor from which all recordings are mined at that strictness.</summary>
    public static readonly Step<RoundCursor, RoundCursor> Calibrate = new("calibrate", Choose);

    public static Measurements<Trial> Trials(this Catalogue catalogue) => new(catalogue, "trial");

    private static RoundCursor Choose(StepContext context, RoundCursor cursor)
    {
        var (round, bound) = (context.Catalogue.Rounds.Find(cursor.Round)!, context.Settings.MaxLabelError);
        var kept = round.LabelError is { Calibrated: true } before && before.Bound == bound ? (int?)before.Strictness : null;
        var calibration = Calibration.Of(Trial.Sum(context.Catalogue.Trials().Of(round.Number)), bound, kept: kept);

        // Missing diacritics cost many words or cause many errors, so the estimate names them wherever it stands.
        var notes = CrawledTexts.Warnings(context, context.Store.Get<string[]>(cursor.Texts), TextWarnings.OfDiacritics);
        calibration = calibration with { Note = string.Join(' ', notes.Prepend(calibration.Note)).Trim() };
        context.Catalogue.Rounds.Save(round with { LabelError = calibration.ToCatalogue(bound) });
        return cursor with { After = "", Strictness = calibration.Level };
    }
}
