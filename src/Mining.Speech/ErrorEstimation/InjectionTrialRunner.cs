using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Segmentation;
using Mining.Speech.Verification;
using Mining.Text.Phonetics;

namespace Mining.Speech.ErrorEstimation;

/// <summary>Decodes a chunk again with errors injected into its text, and counts those that get into accepted labels.</summary>
internal sealed class InjectionTrialRunner(
    Hypothesis hypothesis, Matrix scores, Loudness loudness, WordVerifier verifier, Vocabulary vocabulary, CancellationToken stop)
{
    /// <param name="original">The alignments to the true text.</param>
    /// <param name="repeats">How often the text is corrupted anew.</param>
    public InjectionTrial Run(AlignmentsByStrictness original, int repeats = 1)
    {
        var seeds = Enumerable.Range(hypothesis.Text.Articles.Tokens.Count, repeats);
        return InjectionTrial.OfRepeats([.. seeds.Select(seed => Run(original, new Random(seed)))]) with
        {
            SmallEdits = SmallEditTrial.Of(original.Words, verifier, vocabulary, stop),
            MissesTones = vocabulary.Lexicon.Tones.Length == 0 && 10 * original.Words.Count(
                each => each.Word.Pronunciation?.Phones.Any(phones => phones.Any(Articulation.IsTone)) == true)
                > original.Words.Count,
        };
    }

    private InjectionTrial Run(AlignmentsByStrictness original, Random random)
    {
        var text = new CorruptedText(
            hypothesis.Text.Articles.Tokens, original[Strictness.Lenient].Matches, vocabulary.ErrorInjector, random);
        var graph = hypothesis.Text.Graph with { Tokens = vocabulary.Lexicon.GraphOf(text.Tokens).Tokens };
        var words = verifier.Verify(TextConstrainedDecoder.Run(scores, graph, hypothesis.GarbageCost, stop), stop);
        return Count(original, text, new AlignmentsByStrictness(words, text.Tokens, graph, loudness));
    }

    private static InjectionTrial Count(AlignmentsByStrictness original, CorruptedText page, AlignmentsByStrictness corrupted)
    {
        var (plain, plainCorrupted) = (original[Strictness.Lenient], corrupted[Strictness.Lenient]);
        var differences = Differences(plainCorrupted).ToList();
        var found = page.Injections.Count(
            plant => differences.Exists(token => token >= plant.Start.Value - 1 && token <= plant.End.Value));
        var said = plain.Words.Where(word => !word.IsUnknown).ToArray();
        int[] middles = [.. said.Select(word => (word.Start + word.End) * Features.HopsPerFrame / 2)];
        int At(int hop) => Array.BinarySearch(middles, hop) is var place && place < 0 ? ~place : place;

        TrialLevel Level(int strictness)
        {
            var (truth, trial) = (original[strictness], corrupted[strictness]);
            var (leaks, decoyWords) = (0, 0);
            foreach (var candidate in trial.Accepted())
            {
                var errors = EditDistance.Between(
                    [.. said[At(candidate.StartHop)..At(candidate.EndHop)].Select(word => word.Text)],
                    candidate.Steps.Select(step => trial.Words[step.Word].Text).ToArray());
                var fromDecoy = Math.Min(errors, candidate.Steps.Count(step => page.IsDecoy(step.Token)));
                var isPlanted = page.Injections.Any(
                    plant => plant.End.Value >= candidate.Steps[0].Token && plant.Start.Value <= candidate.Steps[^1].Token + 1);
                (leaks, decoyWords) = (leaks + (isPlanted ? errors - fromDecoy : 0), decoyWords + fromDecoy);
            }

            var accepted = truth.Accepted().ToList();
            return new TrialLevel(
                accepted.Sum(candidate => candidate.Steps.Count), leaks, decoyWords,
                accepted.Sum(candidate => candidate.FluentCuts))
            {
                Misspellings = accepted.SelectMany(candidate => candidate.Steps)
                    .Sum(step => truth.Words[step.Word].Pronunciation?.Misspelling ?? 0),
                ImpliedErrors = accepted.Sum(candidate => -Math.Log(Math.Max(0.001, truth.Verdicts.Confidence(candidate)))),
            };
        }

        return new InjectionTrial(Differences(plain).Count(), page.Injections.Count, found, [.. Strictness.Levels.Select(Level)]);
    }

    /// <summary>
    /// The token at which each short break between two runs of hits begins. A long one is no slip of an editor's.
    /// </summary>
    private static IEnumerable<int> Differences(AlignedHypothesis aligned) =>
        from match in aligned.Matches
        from pair in match.Hits.Zip(match.Hits.Skip(1))
        let skipped = (Tokens: pair.Second.Token - pair.First.Token - 1, Words: pair.Second.Word - pair.First.Word - 1)
        where skipped is not (0, 0) and (Tokens: <= 1, Words: <= 2)
        select pair.First.Token + 1;
}
