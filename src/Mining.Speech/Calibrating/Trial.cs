namespace Mining.Speech.Calibrating;

/// <summary>How the check did on a text with planted errors and decoys, and what it found in the true text.</summary>
/// <param name="Differences">Places where the true text plainly differs from the speech.</param>
/// <param name="Planted">Errors that were planted.</param>
/// <param name="Found">Those of them that showed as plainly.</param>
/// <param name="Levels">One for each of <see cref="Strictness.Levels"/>.</param>
public sealed record Trial(int Differences, int Planted, int Found, IReadOnlyList<TrialLevel> Levels)
{
    public static Trial Sum(IReadOnlyCollection<Trial> trials) => new(
        trials.Sum(trial => trial.Differences),
        trials.Sum(trial => trial.Planted),
        trials.Sum(trial => trial.Found),
        [.. Strictness.Levels.Select((_, i) => new TrialLevel(
            trials.Sum(trial => trial.Levels[i].Words),
            trials.Sum(trial => trial.Levels[i].Leaks),
            trials.Sum(trial => trial.Levels[i].DecoyWords),
            trials.Sum(trial => trial.Levels[i].FluentCuts)))]);
}

/// <param name="Words">Accepted from the true text.</param>
/// <param name="Leaks">Word errors that the planted errors left in accepted labels.</param>
/// <param name="DecoyWords">Wrong words that were accepted from the decoy.</param>
/// <param name="FluentCuts">Cuts of the true text's accepted segments that fall in no pause.</param>
public sealed record TrialLevel(int Words, int Leaks, int DecoyWords, int FluentCuts);
