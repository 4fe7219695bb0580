using Mining.Speech.Decoding;
using Mining.Speech.Verification;
using Mining.Text.Writing;

namespace Mining.Speech.ErrorEstimation;

/// <summary>
/// Articles, endings and contractions mostly get through the checks, and so leave few plain differences. Their number is told
/// from the changes that recur: an editor has habits, while a model's own errors scatter.
/// </summary>
/// <param name="Words">The words of the true text that were decoded.</param>
/// <param name="Changes">How often both models preferred each <see cref="SmallChange"/> there.</param>
/// <param name="Found">Injected small edits that showed in that way.</param>
/// <param name="Leaks">Those that raised no doubt, for each of <see cref="Strictness.Levels"/>.</param>
public sealed record SmallEditTrial(int Words, IReadOnlyDictionary<string, int> Changes, int Found, IReadOnlyList<int> Leaks)
{
    private const int PlantEvery = 2;

    // A change is a habit where it is found this much more often than chance makes it: a count, and a share of the words.
    private const int ChanceCount = 3;
    private const double ChanceShare = 0.0006;

    // An editor who has habits that show has others that do not, such as contractions.
    private const double EditsAHabit = 2.25;

    internal static SmallEditTrial Sum(IReadOnlyCollection<SmallEditTrial> trials) => new(
        trials.Sum(trial => trial.Words),
        trials.SelectMany(trial => trial.Changes).AggregateBy(change => change.Key, 0, (sum, change) => sum + change.Value)
            .ToDictionary(),
        trials.Sum(trial => trial.Found),
        [.. Strictness.Levels.Select((_, i) => trials.Sum(trial => trial.Leaks[i]))]);

    /// <summary>Injects each edit by itself, between the word's neighbours, since a search would not notice it anyway.</summary>
    internal static SmallEditTrial Of(
        IReadOnlyList<VerifiedWord> heard, WordVerifier verifier, Vocabulary vocabulary, CancellationToken stop)
    {
        int[] inner = [.. Enumerable.Range(0, heard.Count)
            .Where(at => Enumerable.Range(at - 1, 3).All(near => heard.ElementAtOrDefault(near) is { Word.IsUnknown: false }))];
        var random = new Random(heard.Count);
        var plants = inner.Where(at => at % PlantEvery == 0)
            .Select(at => (At: at, Written: vocabulary.SmallEdits.Of(heard[at].Word.Text, random)))
            .Where(plant => plant.Written is not null).ToList();
        var pronunciations = vocabulary.Lexicon.GraphOf(
            [.. plants.Select(plant => new Token(0, 0, [plant.Written!], TextBreak.None))]).Tokens;
        var outcomes = plants.Zip(pronunciations, (plant, said) =>
        {
            stop.ThrowIfCancellationRequested();
            List<DecodedWord> words = [.. heard.Skip(plant.At - 2).Take(5).Select(each => each.Word)];
            var own = heard[plant.At].Word;
            var at = words.IndexOf(own);
            words.RemoveAt(at);
            words.InsertRange(
                at, said.Take(1).Select(pronunciation => own with { Text = pronunciation.Text, Pronunciation = pronunciation }));

            // Had the editor changed a word that stands only here, no text would offer it as a competitor.
            return vocabulary.SmallEdits.IsRare(own.Text) ? VerifiedWord.Unchallenged(own) : verifier.VerifyWord(words, at);
        }).ToList();
        return new(
            inner.Length,
            inner.Select(at => FaintChange(heard[at])).OfType<string>().CountBy(change => change).ToDictionary(),
            outcomes.Count(outcome => FaintChange(outcome) is not null),
            [.. Strictness.Levels.Select(level => outcomes.Count(outcome => outcome.Worst + level <= 0))]);
    }

    /// <summary>The expected errors among so many accepted words, and the variance of that.</summary>
    internal (double Errors, double Variance) In(int words, int strictness)
    {
        var chance = ChanceCount + (ChanceShare * Words);
        var recurring = Changes.Values.Where(count => count > chance).ToList();

        // One change alone is one word that is spelled or pronounced in two ways, and says nothing of other words.
        var habits = recurring.Count > 1 ? recurring.Sum(count => count - (chance / 2)) : 0;
        var leaks = Leaks[strictness - Strictness.Levels[0]] + 0.5;
        var errors = EditsAHabit * habits * leaks / (Found + 1) * Math.Min(1, (double)words / Math.Max(1, Words));
        return (errors, errors * errors * ((1 / (habits + 1)) + (1 / leaks) + (1.0 / (Found + 1))));
    }

    /// <summary>A plainer change mostly stops the search, and so is missing from the true text's counts.</summary>
    private static string? FaintChange(VerifiedWord word) => word.Worst + Strictness.Levels[0] <= 0 ? word.Change : null;
}
