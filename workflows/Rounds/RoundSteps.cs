using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech.Calibrating;
using Mining.Speech.Models;
using Mining.Training;
using Mining.Workflows.Retraining;
using Mining.Workflows.Running;
using Mining.Workflows.Seeds;

namespace Mining.Workflows.Rounds;

internal sealed record RoundNumber(int Number);

/// <summary>A round's place in the recordings, in the order of their hashes, and the key of all crawled text.</summary>
/// <param name="Strictness">Null while the round is at its trials.</param>
internal sealed record RoundCursor(int Round, string Texts, string After = "", int? Strictness = null);

/// <summary>The steps of a round that read and write the catalogue.</summary>
internal static class RoundSteps
{
    private const int BatchSize = 64;

    /// <summary>Checks what the run will need, before the crawl takes its time, and gives the round to mine.</summary>
    public static readonly Step<None, RoundNumber> Begin = new("begin-rounds", BeginRounds);

    public static readonly Step<RoundNumber, RoundCursor> GatherTexts = new(
        "gather-texts",
        (context, round) =>
        {
            PronunciationChoice.MakeIfOpen(context);
            return new RoundCursor(round.Number, CrawledTexts.Store(context));
        });

    /// <summary>The next recordings that the round has not tried, or not mined, with their present articles.</summary>
    public static readonly Step<RoundCursor, IReadOnlyList<MiningJob>> NextRecordings = new("next-recordings", Next);

    public static readonly Step<IReadOnlyList<MiningJob>, None> Record = new("record-segments", RecordResults);

    private static RoundNumber BeginRounds(StepContext context, None _)
    {
        var (settings, rounds) = (context.Settings, context.Catalogue.Rounds);
        var seed = new Lazy<ModelFile>(() => SeedModels.Open(settings.Model));
        Sessions.Require(settings.Device);
        SpeakerStep.Prepare(context);
        IdentifierCheck.Run(context);
        foreach (var donor in settings.Training.Donors)
        {
            Manifest.Read(donor.Manifest);
        }

        // A newer built-in seed, or a later round of another workspace, is no reason to throw away what was trained.
        var countsByName = settings.Model == ModelFile.BuiltInName || SeedModels.IsWorkspace(settings.Model);
        var origin = FileStore.KeyOfInputs(
            settings.OwnLanguage().Code, countsByName ? settings.Model : seed.Value.Hash);
        var key = $"{origin}.onnx";
        var isNew = rounds.Find(0)?.ModelKey != key;
        if (isNew || !context.Store.Contains(key))
        {
            new AcousticModel([seed.Value], settings.Device).Dispose();
            context.Store.Write(key, file => file.Write(seed.Value.Bytes));
        }

        if (isNew)
        {
            if (rounds.Current() is not null)
            {
                context.Progress.Tell("The language or the seed has changed, so the rounds start again.");
            }

            rounds.RemoveFrom(0);
            rounds.Save(new Round { Number = 0, ModelKey = key, Adopted = true });
        }

        return new RoundNumber(rounds.All().Last(round => round.Adopted).Number);
    }

    private static IReadOnlyList<MiningJob> Next(StepContext context, RoundCursor cursor)
    {
        var (catalogue, trials) = (context.Catalogue, context.Catalogue.Trials());
        if (cursor.Strictness is null && Calibration.IsAmple(Trial.Sum(trials.Of(cursor.Round))))
        {
            return [];
        }

        // A new source of text may restore diacritics better, so it mines again. One that merely grows does not.
        var listeners = Listeners.Of(context, cursor);
        var textSources = context.Settings.Sources.Where(source => source.TextOnly).Select(source => source.Address);
        string[] shared = [.. listeners.ModelKeys(), .. textSources];
        Due? JobOf(string recording)
        {
            var articles = catalogue.Recordings.ArticlesOf(recording);
            var inputs =
                FileStore.KeyOfInputs(
                    [recording, .. shared, .. articles.Select(article => $"{article.Page} {article.TextHash}")]);
            var key = MiningJob.KeyOf(inputs, cursor.Strictness);
            var isDone = cursor.Strictness is null
                ? trials.Has(cursor.Round, recording, key)
                : catalogue.Segments.IsMined(recording, cursor.Round, key);
            return isDone ? null : new Due(articles, new MiningJob(
                catalogue.Recordings.AddressOf(recording)!, recording, "", cursor.Round, listeners, inputs, cursor.Strictness));
        }

        var backlog = BacklogOf(catalogue, cursor.Strictness);
        backlog.Under(FileStore.KeyOfInputs([FormattableString.Invariant($"{cursor.Round} {cursor.Strictness}"), .. shared]));
        return
        [
            .. backlog.After(cursor.After, JobOf).Where(due => !catalogue.Failures.HoldsBack(Failures.Mine, due.Job.Address))
                .Take(BatchSize).Select(due => due.Job with { Articles = context.Store.Put(due.Articles) }),
        ];
    }

    private static Backlog BacklogOf(Catalogue catalogue, int? strictness) =>
        new(catalogue, strictness is null ? "trial" : "mine");

    private static None RecordResults(StepContext context, IReadOnlyList<MiningJob> jobs)
    {
        var (catalogue, store) = (context.Catalogue, context.Store);
        var exponent = jobs is [{ Strictness: { } level } first, ..]
            ? Calibration.ConfidenceExponent(Trial.Sum(catalogue.Trials().Of(first.Round)), level)
            : 1;
        foreach (var job in jobs.Where(job => store.Contains(job.Result)))
        {
            if (job.Strictness is null)
            {
                // Each batch adds up the round's trials, which must not mean reading one for every recording with no text.
                var trial = store.Get<Trial>(job.Result);
                catalogue.Trials().Save(job.Round, job.Recording, job.Key, trial.Planted > 0 ? trial : null);
            }
            else
            {
                var result = store.Get<MiningResult>(job.Result);
                catalogue.Findings().Save(job.Round, job.Recording, job.Key, result.Findings);
                catalogue.TrainingSpans().Save(job.Round, job.Recording, job.Key, result.TrainingSpans);
                catalogue.Segments.Replace(
                    job.Recording, job.Round, job.Key, result.Segments.Select(segment => segment.Calibrated(exponent)));
            }

            BacklogOf(catalogue, job.Strictness).Remove([job.Recording]);
            store.Discard(job.Result);
        }

        return default;
    }

    private sealed record Due(IReadOnlyList<Article> Articles, MiningJob Job);
}
