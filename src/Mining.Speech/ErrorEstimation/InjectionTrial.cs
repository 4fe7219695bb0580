using System.Text.Json.Serialization;

namespace Mining.Speech.ErrorEstimation;

/// <summary>How the check did on a text with injected errors and decoys, and what it found in the true text.</summary>
/// <param name="Differences">Places where the true text plainly differs from the speech.</param>
/// <param name="Found">Those of them that showed as plainly.</param>
/// <param name="Levels">One for each of <see cref="Strictness.Levels"/>. A stored trial may lack the loosest.</param>
public sealed record InjectionTrial(
    int Differences, [property: JsonPropertyName("Planted")] int Injected, int Found, IReadOnlyList<TrialLevel> Levels)
{
    /// <summary>Null in the trial of a whole label, and in that of an earlier release.</summary>
    public SmallEditTrial? SmallEdits { get; init; }

    /// <summary>Whether the language has tones that the model has no labels for.</summary>
    public bool MissesTones { get; init; }

    /// <summary>The sum has the strictnesses that all have.</summary>
    public static InjectionTrial Sum(IReadOnlyCollection<InjectionTrial> trials)
    {
        var levels = trials.Select(trial => trial.Levels.Count).Append(Strictness.Levels.Count).Min();
        return new(
            trials.Sum(trial => trial.Differences),
            trials.Sum(trial => trial.Injected),
            trials.Sum(trial => trial.Found),
            [.. Enumerable.Range(1, levels).Reverse()
                .Select(fromEnd => TrialLevel.Sum([.. trials.Select(trial => trial.Levels[^fromEnd])]))])
        {
            SmallEdits = SmallEditTrial.Sum([.. trials.Select(trial => trial.SmallEdits).OfType<SmallEditTrial>()]),
            MissesTones = trials.Any(trial => trial.MissesTones),
        };
    }

    /// <summary>Trials of the same speech: what was injected adds up, and what the true text gave counts once.</summary>
    internal static InjectionTrial OfRepeats(IReadOnlyList<InjectionTrial> trials)
    {
        var sum = Sum(trials);
        return sum with
        {
            Differences = trials[0].Differences,
            Levels = [.. trials[0].Levels.Zip(sum.Levels, (once, all) =>
                once with { Leaks = all.Leaks, DecoyWords = (all.DecoyWords + (trials.Count / 2)) / trials.Count })],
        };
    }

    internal IEnumerable<(int Level, TrialLevel Counts)> ByStrictness() => Strictness.Levels.TakeLast(Levels.Count).Zip(Levels);
}

/// <param name="Words">Accepted from the true text.</param>
/// <param name="Leaks">Word errors that the injected errors left in accepted labels.</param>
/// <param name="DecoyWords">Wrong words that were accepted from the decoy.</param>
/// <param name="FluentCuts">Cuts of the true text's accepted segments that fall in no pause.</param>
public sealed record TrialLevel(int Words, int Leaks, int DecoyWords, int FluentCuts)
{
    /// <summary>The accepted words that are expected to be misspelled, as they were typed without diacritics.</summary>
    public double Misspellings { get; init; }

    /// <summary>The errors that the accepted segments' confidences imply before they are calibrated.</summary>
    public double ImpliedErrors { get; init; }

    internal static TrialLevel Sum(IReadOnlyList<TrialLevel> levels) => new(
        levels.Sum(level => level.Words), levels.Sum(level => level.Leaks), levels.Sum(level => level.DecoyWords),
        levels.Sum(level => level.FluentCuts))
    {
        Misspellings = levels.Sum(level => level.Misspellings),
        ImpliedErrors = levels.Sum(level => level.ImpliedErrors),
    };
}
