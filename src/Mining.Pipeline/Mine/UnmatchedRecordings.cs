using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;

namespace Mining.Pipeline.Mine;

/// <summary>
/// The recordings in which a round matched nothing. Most hold music or have another story's text, so a later round decodes them
/// again only when their text has changed, or the models have become clearly better than the last one that decoded them.
/// </summary>
internal sealed class UnmatchedRecordings(Catalogue catalogue)
{
    /// <summary>The share of the phone errors that must be left for a result to stand.</summary>
    private const double LeastErrorsLeft = 0.85;

    // The value is the round that decoded it.
    private readonly Measurements<int?> decodedIn = new(catalogue, "unmatched");

    public void Note(MiningJob job, MiningResult result, IReadOnlyList<Article> articles) => decodedIn.Save(
        job.Round, job.Recording, KeyOf(job.Miner, articles),
        result is { Segments.Count: 0, TrainingSpans.Count: 0 } ? job.Round : null);

    /// <summary>Gives the job's round the last round's result, if that stands, and tells whether it did.</summary>
    public bool CarryOver(MiningJob job, IReadOnlyList<Article> articles)
    {
        var (rounds, key) = (catalogue.Rounds.All().Where(round => round.Adopted).ToList(), KeyOf(job.Miner, articles));
        if (rounds.LastOrDefault(round => round.Number < job.Round) is not { Number: var last }
            || !decodedIn.Has(last, job.Recording, key) || decodedIn.Find(last, job.Recording) is not { } decoded
            || catalogue.Segments.IsMined(job.Recording, job.Round, inputKey: null)
            || !(ErrorsLeft(rounds.Where(round => round.Number > decoded && round.Number <= job.Round)) > LeastErrorsLeft))
        {
            return false;
        }

        if (job.Strictness is not null)
        {
            decodedIn.Save(job.Round, job.Recording, key, decoded);
            catalogue.Diagnostics().Save(job.Round, job.Recording, job.Key, catalogue.Diagnostics().Find(last, job.Recording));
            catalogue.Segments.Replace(job.Recording, job.Round, job.Key, []);
        }

        return true;
    }

    /// <summary>Each round compares its model with the last on the same held-out speech. Not a number if one did not.</summary>
    private static double ErrorsLeft(IEnumerable<Round> rounds) =>
        rounds.Aggregate(1.0, (left, round) => left * ((round.PhoneErrorAfter / round.PhoneErrorBefore) ?? double.NaN));

    private static string KeyOf(MinerSpec miner, IReadOnlyList<Article> articles) => FileStore.KeyOfInputs(
        [miner.Profile ?? "", MinerSpec.Conditions, .. articles.Select(article => $"{article.Page} {article.TextHash}")]);
}
