using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Training;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

internal sealed record RoundNumber(int Number);

/// <summary>A round's place in the recordings, in the order of their hashes, and the key of all crawled text.</summary>
internal sealed record RoundCursor(int Round, string Texts, string After = "");

/// <summary>The steps of a round that read and write the catalogue.</summary>
internal static class RoundSteps
{
    private const int BatchSize = 64;

    /// <summary>Checks what the run will need, before the crawl takes its time, and gives the round to mine.</summary>
    public static readonly Step<None, RoundNumber> Begin = new("begin-rounds", BeginRounds);

    public static readonly Step<RoundNumber, RoundCursor> GatherTexts = new(
        "gather-texts",
        (context, round) => new RoundCursor(round.Number, CrawledTexts.Store(context.Catalogue.Pages, context.Store)));

    /// <summary>The next recordings that the round has not mined with their present articles.</summary>
    public static readonly Step<RoundCursor, IReadOnlyList<MiningJob>> NextRecordings = new("next-recordings", Next);

    public static readonly Step<IReadOnlyList<MiningJob>, None> Record = new("record-segments", RecordSegments);

    /// <summary>Counts what the round accepted, and makes its segments the corpus.</summary>
    public static readonly Step<RoundNumber, None> Finish = new("finish-round", FinishRound);

    private static RoundNumber BeginRounds(StepContext context, None _)
    {
        var (settings, rounds) = (context.Settings, context.Catalogue.Rounds);
        var seed = ModelFile.Open(settings.Model);
        new AcousticModel([seed], settings.Device).Dispose();
        foreach (var donor in settings.Training.Donors)
        {
            Manifest.Read(donor.Manifest);
        }

        // The built-in seed of a newer release is no reason to throw away what was trained, so it counts by name.
        var origin = FileStore.KeyOfInputs(
            Language.Of(settings.Language).Code, seed.Name == ModelFile.BuiltInName ? seed.Name : seed.Hash);
        var key = $"{origin}.onnx";
        var isNew = rounds.Find(0)?.ModelKey != key;
        if (isNew || !context.Store.Contains(key))
        {
            context.Store.Write(key, file => file.Write(seed.Bytes));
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
        var catalogue = context.Catalogue;
        var models = RoundModels.Of(catalogue.Rounds.Find(cursor.Round)!);
        return
        [
            .. (from recording in catalogue.Recordings.HashesAfter(cursor.After)
                let articles = catalogue.Recordings.ArticlesOf(recording)
                let key = FileStore.KeyOfInputs(
                    [recording, .. models.JudgeKeys(), .. articles.Select(article => $"{article.Page} {article.TextHash}")])
                where !catalogue.Segments.IsMined(recording, cursor.Round, key)
                let address = catalogue.Recordings.AddressOf(recording)!
                where !catalogue.Failures.HoldsBack(Failures.Mine, address)
                select new MiningJob(
                    address, recording, context.Store.Put(articles), cursor.Texts, cursor.Round, models, key,
                    context.Settings.Language))
            .Take(BatchSize),
        ];
    }

    private static None RecordSegments(StepContext context, IReadOnlyList<MiningJob> jobs)
    {
        foreach (var job in jobs.Where(job => !context.Catalogue.Segments.IsMined(job.Recording, job.Round, job.Key)))
        {
            context.Catalogue.Segments.Replace(job.Recording, job.Round, job.Key, context.Store.Get<Segment[]>(job.Result));
            context.Store.Discard(job.Result);
            context.Store.Discard(job.Articles);
        }

        return default;
    }

    private static None FinishRound(StepContext context, RoundNumber round)
    {
        var accepted = context.Catalogue.Segments.Accepted(round.Number);
        var seconds = Math.Round(accepted.Sum(segment => segment.Seconds), 2);
        var before = context.Catalogue.Rounds.Find(round.Number)!;
        context.Catalogue.Failures.ClearDue(Failures.Mine);
        context.Catalogue.Rounds.Save(before with
        {
            AcceptedSegments = accepted.Count,
            AcceptedWords = accepted.Sum(segment => segment.Text.Split(' ').Length),
            AcceptedSeconds = seconds,
            FirstSeconds = before.Finished ? before.FirstSeconds : seconds,
            Finished = true,
        });
        return default;
    }
}
