using Mining.Speech.ErrorEstimation;

namespace Mining.Speech.PseudoLabelling;

/// <summary>A word of a label, and the sample in its middle.</summary>
public sealed record KnownWord(string Text, long Middle);

/// <summary>Some samples of a recording, and all that is said in them.</summary>
public sealed record KnownLabel(long Start, long End, IReadOnlyList<KnownWord> Words)
{
    internal KnownLabel Moved(long by) =>
        new(Start + by, End + by, [.. Words.Select(word => word with { Middle = word.Middle + by })]);
}

/// <summary>The known words that agreed segments hold, and the word errors of their labels.</summary>
public sealed record AgreementCount(int Words, int Errors)
{
    /// <summary>The errors that the words' confidences imply. A trial of an earlier release has none.</summary>
    public double ImpliedErrors { get; init; }
}

/// <summary>How a pair's agreement did on speech whose labels are known.</summary>
/// <param name="Levels">One count for each of <see cref="Strictnesses"/>.</param>
public sealed record AgreementTrial(IReadOnlyList<AgreementCount> Levels)
{
    private const int FewestToEstimate = 20;

    // With fewer, one error more or less would decide the strictness.
    private const int FewestToCalibrate = 200;

    // A word that is misheard often counts twice, as a wrong word and a missing one.
    private const double ErrorsTogether = 1.5;

    // Before any count, the confidences are believed as if so many errors had borne them out.
    private const double AssumedErrors = 3;

    private static readonly int[] Strictnesses = [-2, -1, Strictness.Default, 1, 2, 3];

    public static AgreementTrial Sum(IReadOnlyCollection<AgreementTrial> trials) => new(
    [
        .. Strictnesses.Select((_, i) =>
            new AgreementCount(trials.Sum(trial => trial.Levels[i].Words), trials.Sum(trial => trial.Levels[i].Errors))
            {
                ImpliedErrors = trials.Sum(trial => trial.Levels[i].ImpliedErrors),
            }),
    ]);

    /// <summary>The least strictness whose estimate keeps within a bound, in percent.</summary>
    public Calibration Calibrate(double bound) =>
        Levels[Array.IndexOf(Strictnesses, Strictness.Default)].Words < FewestToCalibrate
        && Levels[0] is { Words: >= FewestToEstimate, ImpliedErrors: > 0 }
            ? ByConfidences(bound)
            : ByCounts(bound);

    /// <summary>
    /// A small trial has too few errors to count at each strictness. The confidences tell how the errors fall, and those that
    /// were counted at the loosest tell how far to believe them.
    /// </summary>
    private Calibration ByConfidences(double bound)
    {
        var counted = Levels[0].Errors + AssumedErrors;
        var scale = counted / (Levels[0].ImpliedErrors + AssumedErrors);
        var levels = Strictnesses.Zip(Levels).Where(each => each.Second.Words > 0).Select(each =>
        {
            var errors = scale * each.Second.ImpliedErrors;
            var variance = ErrorsTogether * errors * errors / counted;
            return (Level: each.First, Errors: ErrorInterval.Around(errors, variance, each.Second.Words));
        }).ToList();
        var holding = levels.FindAll(each => each.Errors.High <= bound);
        var (level, errors) = holding.Count > 0 ? holding[0] : levels[^1];
        var unsure = errors.Likely > bound ? CannotBeMet(bound) : "";
        return new Calibration(level, errors, $"It rests on only {Levels[0].Words} held-out words. {unsure}".Trim());
    }

    private static string CannotBeMet(double bound) =>
        FormattableString.Invariant($"The bound of {bound}% cannot be met. More text would help.");

    private Calibration ByCounts(double bound)
    {
        var levels = Strictnesses.Zip(Levels, (level, count) => (Level: level, count.Words, Errors: Estimate(count))).ToList();
        var chosen = levels.Find(each => each.Level == Strictness.Default);
        if (chosen.Words < FewestToEstimate)
        {
            return new Calibration(chosen.Level, null, "The recognisers agreed on too little held-out speech.");
        }

        var isSmall = chosen.Words < FewestToCalibrate;
        if (!isSmall)
        {
            // It takes the whole interval to loosen the rule, and the estimate alone to tighten it.
            var holding =
                levels.FindAll(each => (each.Level < Strictness.Default ? each.Errors.High : each.Errors.Likely) <= bound);
            chosen = holding.Count > 0 ? holding[0] : levels.MinBy(each => each.Errors.Likely);
        }

        var note = isSmall ? $"It rests on only {chosen.Words} held-out words, too few to fit the rule to a bound."
            : chosen.Errors.Likely > bound ? CannotBeMet(bound)
            : "";
        return new Calibration(chosen.Level, chosen.Errors, note);
    }

    internal static AgreementTrial Of(IReadOnlyList<KnownLabel> known, Func<int, IEnumerable<Segment>> segmentsAt) => new(
    [
        .. from strictness in Strictnesses
           let pairs = segmentsAt(strictness).SelectMany(
               segment => known.Where(label => label.Start < segment.EndSample && segment.StartSample < label.End), Shared)
                   .ToList()
           select new AgreementCount(
               pairs.Sum(pair => pair.Said.Length),
               pairs.Sum(pair => EditDistance.Between(pair.Said, [.. pair.Agreed.Select(word => word.Text)])))
           {
               ImpliedErrors = pairs.SelectMany(pair => pair.Agreed).Sum(word => 1 - word.Confidence),
           },
    ]);

    /// <summary>The words of each that lie where both have a label.</summary>
    private static (string[] Said, LabelWord[] Agreed) Shared(Segment segment, KnownLabel label) => (
        [.. label.Words.Where(word => segment.StartSample <= word.Middle && word.Middle < segment.EndSample)
            .Select(word => word.Text)],
        [.. segment.Words.Where(word => (word.Start + word.End) / 2 is var at && label.Start <= at && at < label.End)]);

    private static ErrorInterval Estimate(AgreementCount count) =>
        ErrorInterval.Around(count.Errors + 0.5, ErrorsTogether * (count.Errors + 0.5), count.Words);
}
