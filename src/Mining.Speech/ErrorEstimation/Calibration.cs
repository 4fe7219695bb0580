using System.Globalization;
using Mining.Speech.Segmentation;

namespace Mining.Speech.ErrorEstimation;

/// <summary>The word errors in accepted labels, with a 90% interval. All are in percent.</summary>
public sealed record ErrorInterval(double Likely, double Low, double High)
{
    private const double Deviations = 1.645;

    // How far the estimate strays beyond chance, as a share of it: real errors are not quite like injected ones.
    private const double Stray = 0.2;

    /// <summary>
    /// Injected errors tell how many get through for each one that shows plainly, and the true text how many show plainly.
    /// Small edits and guessed spellings, which seldom show, are added.
    /// </summary>
    internal static ErrorInterval Of(InjectionTrial trial, int strictness, TrialLevel level)
    {
        var small = trial.SmallEdits?.In(level.Words, strictness) ?? default;
        var weight = (double)trial.Differences / trial.Found;
        var leaks = level.Leaks + 0.5;
        var errors = (weight * leaks) + level.DecoyWords + (VerdictRules.ErrorsPerFluentCut * level.FluentCuts) + 0.5
            + small.Errors
            + level.Misspellings;
        var variance = (weight * weight * leaks) + small.Variance + level.DecoyWords + errors + Math.Pow(Stray * errors, 2);
        return Around(errors, variance, level.Words);
    }

    /// <summary>Wilson and Hilferty's quantiles of the gamma distribution with this mean and variance.</summary>
    internal static ErrorInterval Around(double errors, double variance, int words)
    {
        var spread = variance / (9 * errors * errors);
        double Percent(double count) => Math.Round(Math.Min(100, 100 * count / Math.Max(1, words)), 2);
        double Quantile(double deviations) => errors * Math.Pow(Math.Max(0, 1 - spread + (deviations * Math.Sqrt(spread))), 3);
        return new ErrorInterval(Percent(errors), Percent(Quantile(-Deviations)), Percent(Quantile(Deviations)));
    }
}

/// <summary>The strictness that keeps the label errors within a bound, for one language and model.</summary>
/// <param name="Level">The strictness.</param>
/// <param name="Estimate">Null where there was too little speech to calibrate on.</param>
/// <param name="Note">What the user should know. It may be empty.</param>
public sealed record Calibration(int Level, ErrorInterval? Estimate, string Note)
{
    private const int FewestFound = 50;

    // With this many the interval narrows little further.
    private const int AmpleFound = 1500;

    // The interval of a small corpus is wide at any strictness. An estimate this far under the bound will do there.
    private const double SafeShare = 0.7;

    private const string UnheardTones =
        "Tones were not checked, as the model has not learned them: the estimate leaves out words with a wrong tone.";

    /// <summary>
    /// Raised to this power, a confidence becomes the probability that its label is right: the confidences of all accepted
    /// segments then imply as many errors as are estimated.
    /// </summary>
    public static double ConfidenceExponent(InjectionTrial trial, int strictness) =>
        trial.Found >= FewestFound
        && trial.ByStrictness().FirstOrDefault(each => each.Level == strictness).Counts is { ImpliedErrors: > 0 } level
            ? ErrorInterval.Of(trial, strictness, level).Likely / 100 * level.Words / level.ImpliedErrors
            : 1;

    public LabelError ToLabelError(double bound) =>
        new(Estimate?.Likely, Estimate?.Low, Estimate?.High, bound, Estimate is not null, Level, Note);

    public static bool IsAmple(InjectionTrial trial) => trial.Found >= AmpleFound;

    /// <param name="trial">The sum of all trials.</param>
    /// <param name="bound">The most word errors, in percent, that the interval may reach.</param>
    /// <param name="loosest">The least strictness to consider.</param>
    /// <param name="kept">A strictness in use. It stays while it holds the bound, so no corpus is cut anew each night.</param>
    public static Calibration Of(InjectionTrial trial, double bound, int loosest = int.MinValue, int? kept = null)
    {
        var chosen = Chosen(trial, bound, loosest, kept);
        return trial.MissesTones ? chosen with { Note = $"{chosen.Note} {UnheardTones}".Trim() } : chosen;
    }

    private static Calibration Chosen(InjectionTrial trial, double bound, int loosest, int? kept)
    {
        if (trial.Found < FewestFound)
        {
            return new(Strictness.Default, null,
                "Too little speech matched its text to calibrate on, so the default strictness was used.");
        }

        var levels = trial.ByStrictness()
            .Select(each => (each.Level, each.Counts.Words, Errors: ErrorInterval.Of(trial, each.Level, each.Counts)))
            .Where(each => each.Level >= loosest).ToList();
        var holding = levels.FindAll(each => each.Errors.High <= bound || each.Errors.Likely <= SafeShare * bound);
        var (level, words, errors) = holding.Count > 0
            ? holding.Find(each => each.Level == kept) is { Errors: not null } same ? same : holding[0]
            : levels.Find(each => each.Errors.Likely <= 1.15 * levels.Min(other => other.Errors.Likely));
        var lost = 1 - ((double)words / Math.Max(1, levels.Find(each => each.Level == Strictness.Default).Words));
        var cost = lost > 0 ? Invariant($" The checks were made stricter, which cost {lost:P0} of the words.") : "";
        var note = (errors.High <= bound, lost > 0, errors.Likely <= bound) switch
        {
            (true, false, _) => "",
            (true, true, _) => Invariant($"The default strictness would not hold the bound of {bound}%.{cost}"),
            (false, _, true) => Invariant($"There is too little speech to be sure of the bound of {bound}%.{cost}"),
            _ => Invariant($"The bound of {bound}% cannot be met: {Cause(trial, level, errors)}.{cost}"),
        };
        return new Calibration(level, errors, note);
    }

    private static string Cause(InjectionTrial trial, int strictness, ErrorInterval errors)
    {
        var level = trial.ByStrictness().First(each => each.Level == strictness).Counts;
        var half = errors.Likely / 100 * level.Words / 2;
        return level.Misspellings > half ? "the texts lack their diacritics"
            : trial.SmallEdits?.In(level.Words, strictness).Errors > half
                ? "the texts have many small edits, such as articles and endings, which are hard to hear"
            : "the model tells words from competing words too poorly";
    }

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture).Replace(" %", "%");
}
