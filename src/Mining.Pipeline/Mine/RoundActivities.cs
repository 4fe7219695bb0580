using System.Text.Json.Serialization;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Train;
using Mining.Pipeline.Workspaces;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.LanguageId;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Training;

namespace Mining.Pipeline.Mine;

/// <summary>A round's place in the recordings, in the order of their hashes, and the key of all crawled text.</summary>
/// <param name="Strictness">Null while the round is at its trials.</param>
internal sealed record RoundCursor(int Round, string Texts, string After = "", int? Strictness = null)
{
    /// <summary>The key of the texts that name no audio, until they have been searched.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TextsToSearch { get; init; }
}

/// <summary>The parts of a round that read and write the catalogue.</summary>
[OnQueue(QueueKind.Catalogue)]
internal sealed class RoundActivities(Workspace workspace, PronunciationChoice pronunciationChoice, IRunProgress progress)
{
    private const int BatchSize = 64;

    private readonly Catalogue catalogue = workspace.Catalogue;
    private readonly FileStore store = workspace.Store;
    private readonly Settings settings = workspace.Settings;
    private readonly AudioDetails details = new(workspace.Catalogue);
    private readonly UnmatchedRecordings unmatched = new(workspace.Catalogue);

    private Measurements<InjectionTrial> Trials => new(catalogue, "trial");

    /// <summary>Checks what the run will need, before the crawl takes its time, and gives the round to mine.</summary>
    [Activity("begin-rounds")]
    public RoundNumber Begin()
    {
        using var loading = Liveness.Allow(MinerCache.LongestLoad);
        OnnxSessions.Require(settings.Device);
        RoundOrigin.Begin(workspace, progress);
        new SpeakerEmbeddingModel(settings.SpeakerModel, settings.Device).Dispose();
        new SpeakerTurns(catalogue).UseEmbeddingModel(SpeakerEmbeddingModel.KeyOf(settings.SpeakerModel));
        CheckLanguageIdentifier();
        foreach (var donor in settings.Training.Donors)
        {
            Manifest.Read(donor.Manifest);
        }

        return new RoundNumber(catalogue.Rounds.All().Last(round => round.Adopted).Number);
    }

    [Activity("gather-texts")]
    public RoundCursor GatherTexts(RoundNumber round)
    {
        pronunciationChoice.MakeIfOpen();
        using var reading = Liveness.Allow(MinerCache.LongestLoad);
        return new RoundCursor(round.Number, CrawledTexts.Store(workspace, progress))
        {
            TextsToSearch = PairingActivities.KeyOfTexts(workspace),
        };
    }

    /// <summary>The next recordings that the round has not tried, or not mined, with their present articles.</summary>
    [Activity("next-recordings")]
    public IReadOnlyList<MiningJob> NextRecordings(RoundCursor cursor)
    {
        // A new source of text may restore diacritics better, so it mines again. One that merely grows does not.
        var miner = MinerSpec.Of(workspace, cursor);
        var textSources = settings.Sources.Where(source => source.TextOnly).Select(source => source.Address);
        string[] shared = [.. miner.ModelKeys(), .. textSources];
        Due? JobOf(string recording)
        {
            var articles = catalogue.Recordings.ArticlesOf(recording);
            var speaker = new[] { details.SpeakerOf(recording) }.OfType<string>();
            var inputs = FileStore.KeyOfInputs(
                [recording, .. shared, .. articles.Select(article => $"{article.Page} {article.TextHash}"), .. speaker]);
            var key = MiningJob.KeyOf(inputs, cursor.Strictness);
            var isDone = cursor.Strictness is null
                ? Trials.Has(cursor.Round, recording, key)
                : catalogue.Segments.IsMined(recording, cursor.Round, key);
            var job = isDone ? null : new MiningJob(
                catalogue.Recordings.AddressOf(recording)!, recording, "", cursor.Round, miner, inputs, cursor.Strictness);
            return job is null || unmatched.CarryOver(job, articles) ? null : new Due(articles, job);
        }

        var backlog = BacklogOf(cursor.Strictness);
        backlog.Under(FileStore.KeyOfInputs([FormattableString.Invariant($"{cursor.Round} {cursor.Strictness}"), .. shared]));
        IEnumerable<Due> After(string hash) =>
            backlog.After(hash, JobOf).Where(due => !catalogue.Failures.HoldsBack(Failures.Mine, due.Job.Address));
        return cursor.Strictness is null && HasAmpleTrials(cursor.Round, () => After("").FirstOrDefault()?.Job.Recording)
            ? []
            : [.. After(cursor.After).Take(BatchSize).Select(due => due.Job with { Articles = store.Put(due.Articles) })];
    }

    [Activity("record-segments")]
    public void Record(IReadOnlyList<MiningJob> jobs)
    {
        var exponent = jobs is [{ Strictness: { } level } first, ..]
            ? Calibration.ConfidenceExponent(TrialOf(first.Round), level)
            : 1;
        foreach (var job in jobs.Where(job => store.Contains(job.Result)))
        {
            if (job.Strictness is null)
            {
                // Each batch adds up the round's trials, which must not mean reading one for every recording with no text.
                var trial = store.Get<InjectionTrial>(job.Result);
                Trials.Save(job.Round, job.Recording, job.Key, trial.Injected > 0 ? trial : null);
            }
            else
            {
                var result = store.Get<MiningResult>(job.Result);
                catalogue.Diagnostics().Save(job.Round, job.Recording, job.Key, result.Diagnostics);
                catalogue.TrainingSpans().Save(job.Round, job.Recording, job.Key, result.TrainingSpans);
                unmatched.Note(job, result, catalogue.Recordings.ArticlesOf(job.Recording));
                var speaker = details.SpeakerOf(job.Recording);
                catalogue.Segments.Replace(job.Recording, job.Round, job.Key, result.Segments.Select(
                    segment => segment.Calibrated(exponent) with { SpeakerMark = segment.SpeakerMark ?? speaker }));
            }

            BacklogOf(job.Strictness).Remove([job.Recording]);
            store.Discard(job.Result);
        }
    }

    /// <summary>
    /// Chooses the round's strictness from its trials and records the label error that it is estimated to leave. Gives the cursor
    /// from which all recordings are mined at that strictness.
    /// </summary>
    [Activity("calibrate")]
    public RoundCursor Calibrate(RoundCursor cursor)
    {
        var (round, bound) = (catalogue.Rounds.Find(cursor.Round)!, settings.MaxLabelError);
        var kept = round.LabelError is { Calibrated: true } before && before.Bound == bound ? (int?)before.Strictness : null;
        var calibration = Calibration.Of(TrialOf(round.Number), bound, kept: kept);

        using var reading = Liveness.Allow(MinerCache.LongestLoad);
        // Missing diacritics cost many words or cause many errors, so the estimate names them wherever it stands.
        var notes = CrawledTexts.Warnings(workspace, store.Get<string[]>(cursor.Texts), TextWarnings.OfDiacritics);
        calibration = calibration with { Note = string.Join(' ', notes.Prepend(calibration.Note)).Trim() };
        catalogue.Rounds.Save(round with { LabelError = calibration.ToLabelError(bound) });
        return cursor with { After = "", Strictness = calibration.Level };
    }

    [Activity("finish-round")]
    public void Finish(RoundNumber round)
    {
        catalogue.Failures.ClearDue(Failures.Pair);
        catalogue.Failures.ClearDue(Failures.Mine);
        // The seed may meet a bad file or two and nothing else. Each recording of a later round has been mined before.
        if (!catalogue.Rounds.Find(round.Number)!.Finished && !catalogue.Segments.HasMined(round.Number)
            && catalogue.Failures.Of(Failures.Mine, most: 3) is [var first, ..] failed && (round.Number > 0 || failed.Count == 3))
        {
            throw new MachineException($"Round {round.Number} could mine no recording, so it has not finished. {first.Error}");
        }

        if (catalogue.Rounds.Current() is { } current && current.Number < round.Number
            && new SegmentTransfer(catalogue).CarryOver(current.Number, round.Number) is > 0 and var count)
        {
            progress.Tell($"Recordings that round {round.Number} could not mine, and that keep their earlier segments: {count}.");
        }

        RoundSummary.Save(catalogue, round.Number);
    }

    /// <summary>
    /// The sum of the round's first trials, in the order of the hashes and by whole batches, as far as it takes to be ample. So
    /// it does not depend on which further trials were under way by then.
    /// </summary>
    private InjectionTrial TrialOf(int round)
    {
        var (trials, count) = (Trials.Of(round), BatchSize);
        while (count < trials.Count && !Calibration.IsAmple(InjectionTrial.Sum([.. trials.Take(count)])))
        {
            count += BatchSize;
        }

        return InjectionTrial.Sum([.. trials.Take(count)]);
    }

    /// <param name="firstOpen">Gives the first recording whose trial is still to come.</param>
    private bool HasAmpleTrials(int round, Func<string?> firstOpen) => Calibration.IsAmple(TrialOf(round))
        && (catalogue.Rounds.Find(round)!.Finished || (Trials.Of(round, before: firstOpen()) is var done
            && Calibration.IsAmple(InjectionTrial.Sum([.. done.SkipLast(done.Count % BatchSize)]))));

    private Backlog BacklogOf(int? strictness) => new(catalogue, strictness is null ? "trial" : "mine");

    private void CheckLanguageIdentifier()
    {
        if (settings.LanguageIdentifier is not { } path)
        {
            return;
        }

        using var identifier = new LanguageIdentifier(ModelFile.Open(path), Device.Cpu);
        if (settings.OwnLanguage().Code is var code && !identifier.Knows(code))
        {
            progress.Tell(
                $"{path} has learned {string.Join(", ", identifier.Languages)} and not {code}, so it tags and drops nothing.");
        }
    }

    private sealed record Due(IReadOnlyList<Article> Articles, MiningJob Job);
}
