using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech.Agreeing;
using Mining.Workflows.Retraining;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Agreeing;

/// <summary>A pass's place in the recordings, in the order of their hashes.</summary>
internal sealed record PassCursor(PairListeners Listeners, string After = "");

internal sealed record TriedPair(Lesson Lesson, TrainingResult Trained, AgreementTrial Trial);

/// <summary>The steps of a pass that read and write the catalogue.</summary>
internal static class PassSteps
{
    private const int BatchSize = 64;

    /// <summary>Records a new pair, and adopts the recogniser that joins it unless that did worse than the best so far.</summary>
    public static readonly Step<TriedPair, None> Adopt = new("adopt-pair", AdoptPair);

    public static readonly Step<PassCursor, IReadOnlyList<AgreementJob>> NextRecordings = new(
        "next-untranscribed", (context, cursor) => Waiting(context, cursor).Take(BatchSize).ToList());

    public static readonly Step<IReadOnlyList<AgreementJob>, None> Record = new("record-agreement", RecordResults);

    public static readonly Step<None, None> Finish = new("finish-pass", FinishPass);

    /// <summary>The pass at the strictness that the settings' bound asks for now.</summary>
    public static Pass Calibrated(StepContext context, Pass pass)
    {
        var calibrated = pass with { LabelError = ErrorOf(context, JsonSerializer.Deserialize<AgreementTrial>(pass.Trial)!) };
        new Passes(context.Catalogue).Save(calibrated);
        return calibrated;
    }

    /// <summary>The recordings that the latest pass has not labelled as they are now.</summary>
    public static IEnumerable<AgreementJob> Waiting(StepContext context, PassCursor cursor)
    {
        var (catalogue, pass, listeners) = (context.Catalogue, new Passes(context.Catalogue).Latest()!, cursor.Listeners);
        var strictness = (int)pass.LabelError.Strictness;
        var shared = FileStore.KeyOfInputs(
            listeners.Pair, listeners.Voices ?? "", listeners.Profile ?? "", listeners.Identifier ?? "", Listeners.Conditions,
            FormattableString.Invariant($"{pass.Number} {strictness}"));
        AgreementJob? JobOf(string hash)
        {
            if (new Untranscribed(catalogue).Find(hash) is not { } recording)
            {
                return null;
            }

            var taken = Taken(catalogue, hash).Select(segment => $"{segment.StartSample} {segment.EndSample}");
            var key = FileStore.KeyOfInputs([hash, recording.Page, shared, .. taken]);
            return catalogue.Segments.IsMined(hash, Untranscribed.Round, key)
                ? null
                : new AgreementJob(catalogue.Recordings.AddressOf(hash)!, recording, pass.Number, listeners, strictness, key);
        }

        var backlog = new Backlog(catalogue, Failures.Agree);
        backlog.Under($"{shared} {context.Settings.Untranscribed.Recordings} {catalogue.Rounds.Current()?.Number}");
        return backlog.After(cursor.After, JobOf).Where(job => !catalogue.Failures.HoldsBack(Failures.Agree, job.Address));
    }

    private static Measurements<double> SpeechSeconds(Catalogue catalogue) => new(catalogue, "speech");

    /// <summary>The few places where a recording's text has a label, which outranks the recognisers'.</summary>
    private static List<Segment> Taken(Catalogue catalogue, string recording) =>
        [.. catalogue.Segments.In(recording).Where(segment => segment is { Checked: false, Verdict: not Verdict.Rejected })];

    private static LabelError ErrorOf(StepContext context, AgreementTrial trial) =>
        trial.Calibrate(context.Settings.Untranscribed.MaxLabelError).ToCatalogue(context.Settings.Untranscribed.MaxLabelError);

    private static None AdoptPair(StepContext context, TriedPair tried)
    {
        var (lesson, trained, trial) = tried;
        context.Catalogue.Failures.MakeDue(Failures.Agree);
        new Passes(context.Catalogue).Save(new Pass
        {
            Number = lesson.Pass,
            Round = lesson.Training.Round,
            Letters = lesson.Letters,
            Streak = lesson.Streak,
            PairKey = trained.Models.Judges!,
            ModelKey = trained.Models.Model,
            Adopted = lesson.Training.TrainedSeconds > 0 && trained.ErrorsAfter <= trained.ErrorsBefore,
            PhoneErrorBefore = trained.ErrorsBefore,
            PhoneErrorAfter = trained.ErrorsAfter,
            TrainedSeconds = lesson.Training.TrainedSeconds,
            OfferedSeconds = lesson.Training.OfferedSeconds,
            Trial = JsonSerializer.Serialize(trial),
            LabelError = ErrorOf(context, trial),
        });
        return default;
    }

    private static None RecordResults(StepContext context, IReadOnlyList<AgreementJob> jobs)
    {
        var (catalogue, store) = (context.Catalogue, context.Store);
        foreach (var job in jobs.Where(job => store.Contains(job.Result)))
        {
            var (hash, (segments, speech)) = (job.Recording.Hash, store.Get<AgreementResult>(job.Result));
            var taken = Taken(catalogue, hash);
            SpeechSeconds(catalogue).Save(Untranscribed.Round, hash, job.Key, speech);
            catalogue.Segments.Replace(hash, Untranscribed.Round, job.Key, segments.Where(segment =>
                !taken.Exists(other => other.StartSample < segment.EndSample && segment.StartSample < other.EndSample)));
            store.Discard(job.Result);
        }

        return default;
    }

    private static None FinishPass(StepContext context, None _)
    {
        var (catalogue, passes) = (context.Catalogue, new Passes(context.Catalogue));
        var (pass, (segments, seconds)) = (passes.Latest()!, new Untranscribed(catalogue).Total());
        catalogue.Failures.ClearDue(Failures.Agree);
        passes.Save(pass with
        {
            SpeechSeconds = Math.Round(SpeechSeconds(catalogue).Sum(Untranscribed.Round), 2),
            AgreedSegments = segments,
            AgreedSeconds = seconds,
            FirstSeconds = pass.FirstSeconds ?? seconds,
            Finished = true,
        });
        return default;
    }
}
