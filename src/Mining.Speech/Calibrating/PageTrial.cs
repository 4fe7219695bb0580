using Mining.Speech.Audio;
using Mining.Speech.Matching;

namespace Mining.Speech.Calibrating;

/// <summary>Mines a recording with a spoiled page, and scores the labels against what was heard with the true one.</summary>
internal static class PageTrial
{
    /// <param name="honest">The recording with its true page, at a strictness.</param>
    /// <param name="page">The spoiled page.</param>
    /// <param name="spoiled">The recording with that page, at a strictness.</param>
    public static Trial Of(Func<int, Passages> honest, SpoiledPage page, Func<int, Passages> spoiled)
    {
        var (plain, plainSpoiled) = (honest(Strictness.Plain), spoiled(Strictness.Plain));
        var differences = Differences(plainSpoiled).ToList();
        var found = page.Plants.Count(
            plant => differences.Exists(token => token >= plant.Start.Value - 1 && token <= plant.End.Value));
        var said = plain.Words.Where(word => !word.IsUnknown).ToArray();
        int[] middles = [.. said.Select(word => (word.Start + word.End) * Features.HopsPerFrame / 2)];
        int At(int hop) => Array.BinarySearch(middles, hop) is var place && place < 0 ? ~place : place;

        TrialLevel Level(int strictness)
        {
            var (truth, trial) = (honest(strictness), spoiled(strictness));
            var (leaks, decoyWords) = (0, 0);
            foreach (var piece in trial.Accepted())
            {
                var errors = ErrorRate.Edits(
                    [.. said[At(piece.StartHop)..At(piece.EndHop)].Select(word => word.Text)],
                    piece.Steps.Select(step => trial.Words[step.Word].Text).ToArray());
                var fromDecoy = Math.Min(errors, piece.Steps.Count(step => page.IsDecoy(step.Token)));
                var isPlanted = page.Plants.Any(
                    plant => plant.End.Value >= piece.Steps[0].Token && plant.Start.Value <= piece.Steps[^1].Token + 1);
                (leaks, decoyWords) = (leaks + (isPlanted ? errors - fromDecoy : 0), decoyWords + fromDecoy);
            }

            var accepted = truth.Accepted().ToList();
            return new TrialLevel(
                accepted.Sum(piece => piece.Steps.Count), leaks, decoyWords, accepted.Sum(piece => piece.FluentCuts))
            {
                Misspellings = accepted.SelectMany(piece => piece.Steps)
                    .Sum(step => truth.Words[step.Word].Saying?.Misspelling ?? 0),
                ImpliedErrors = accepted.Sum(piece => -Math.Log(Math.Max(0.001, truth.Verdicts.Confidence(piece)))),
            };
        }

        return new Trial(Differences(plain).Count(), page.Plants.Count, found, [.. Strictness.Levels.Select(Level)]);
    }

    /// <summary>
    /// The token at which each short break between two runs of hits begins. A long one is no slip of an editor's.
    /// </summary>
    private static IEnumerable<int> Differences(Passages passages) =>
        from match in passages.Matches
        from pair in match.Hits.Zip(match.Hits.Skip(1))
        let skipped = (Tokens: pair.Second.Token - pair.First.Token - 1, Words: pair.Second.Word - pair.First.Word - 1)
        where skipped is not (0, 0) and (Tokens: <= 1, Words: <= 2)
        select pair.First.Token + 1;
}
