using System.Text.Json;
using System.Text.Json.Serialization;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Mine;
using Mining.Pipeline.Train;
using Mining.Pipeline.Workspaces;
using Mining.Speech.PseudoLabelling;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>A pass's place in the recordings, in the order of their hashes.</summary>
internal sealed record PassCursor([property: JsonPropertyName("Listeners")] PairSpec Spec, string After = "");

internal sealed record TriedPair(
    [property: JsonPropertyName("Lesson")] PairTraining Training, TrainingResult Trained, AgreementTrial Trial);

/// <summary>The parts of a pseudo-labelling pass that read and write the catalogue.</summary>
[OnQueue(QueueKind.Catalogue)]
internal sealed class PassActivities(Catalogue catalogue, Settings settings, FileStore store)
{
    private const int BatchSize = 64;

    private readonly AgreementPasses passes = new(catalogue);

    private Measurements<double> SpeechSeconds => new(catalogue, "speech");

    [Activity("next-untranscribed")]
    public IReadOnlyList<AgreementJob> NextRecordings(PassCursor cursor) => [.. Waiting(cursor).Take(BatchSize)];

    /// <summary>The pass at the strictness that the settings' bound asks for now.</summary>
    public AgreementPass Calibrated(AgreementPass pass)
    {
        var calibrated = pass with { LabelError = ErrorOf(JsonSerializer.Deserialize<AgreementTrial>(pass.Trial)!) };
        passes.Save(calibrated);
        return calibrated;
    }

    /// <summary>The recordings that the latest pass has not labelled as they are now.</summary>
    public IEnumerable<AgreementJob> Waiting(PassCursor cursor)
    {
        var (pass, spec) = (passes.Latest()!, cursor.Spec);
        var strictness = (int)pass.LabelError.Strictness;
        var shared = FileStore.KeyOfInputs(
            spec.Pair, spec.SpeakerModel ?? "", spec.Profile ?? "", spec.Identifier ?? "", MinerSpec.Conditions,
            FormattableString.Invariant($"{pass.Number} {strictness}"));
        AgreementJob? JobOf(string hash)
        {
            if (new Untranscribed(catalogue).Find(hash) is not { } recording)
            {
                return null;
            }

            var taken = Taken(hash).Select(segment => $"{segment.StartSample} {segment.EndSample}");
            var key = FileStore.KeyOfInputs([hash, recording.Page, shared, .. taken]);
            return catalogue.Segments.IsMined(hash, Untranscribed.Round, key)
                ? null
                : new AgreementJob(catalogue.Recordings.AddressOf(hash)!, recording, pass.Number, spec, strictness, key);
        }

        var backlog = new Backlog(catalogue, Failures.Agree);
        backlog.Under($"{shared} {settings.Untranscribed.Recordings} {catalogue.Rounds.Current()?.Number}");
        return backlog.After(cursor.After, JobOf).Where(job => !catalogue.Failures.HoldsBack(Failures.Agree, job.Address));
    }

    /// <summary>Records a new pair, and adopts the recogniser that joins it unless that did worse than the best so far.</summary>
    [Activity("adopt-pair")]
    public void Adopt(TriedPair tried)
    {
        var (planned, trained, trial) = tried;
        catalogue.Failures.MakeDue(Failures.Agree);
        passes.Save(new AgreementPass
        {
            Number = planned.Pass,
            Round = planned.Training.Round,
            Letters = planned.Letters,
            ConsecutivePasses = planned.ConsecutivePasses,
            PairKey = trained.Models.FoldModels!,
            ModelKey = trained.Models.Model,
            Adopted = planned.Training.TrainedSeconds > 0 && trained.ErrorsAfter <= trained.ErrorsBefore,
            PhoneErrorBefore = trained.ErrorsBefore,
            PhoneErrorAfter = trained.ErrorsAfter,
            TrainedSeconds = planned.Training.TrainedSeconds,
            OfferedSeconds = planned.Training.OfferedSeconds,
            Trial = JsonSerializer.Serialize(trial),
            LabelError = ErrorOf(trial),
        });
    }

    [Activity("record-agreement")]
    public void Record(IReadOnlyList<AgreementJob> jobs)
    {
        foreach (var job in jobs.Where(job => store.Contains(job.Result)))
        {
            var (hash, (segments, speech)) = (job.Recording.Hash, store.Get<AgreementResult>(job.Result));
            var taken = Taken(hash);
            SpeechSeconds.Save(Untranscribed.Round, hash, job.Key, speech);
            catalogue.Segments.Replace(hash, Untranscribed.Round, job.Key, segments.Where(segment =>
                !taken.Exists(other => other.StartSample < segment.EndSample && segment.StartSample < other.EndSample)));
            store.Discard(job.Result);
        }
    }

    [Activity("finish-pass")]
    public void Finish()
    {
        var (pass, (segments, seconds)) = (passes.Latest()!, new Untranscribed(catalogue).Total());
        catalogue.Failures.ClearDue(Failures.Agree);
        passes.Save(pass with
        {
            SpeechSeconds = Math.Round(SpeechSeconds.Sum(Untranscribed.Round), 2),
            AgreedSegments = segments,
            AgreedSeconds = seconds,
            FirstSeconds = pass.FirstSeconds ?? seconds,
            Finished = true,
        });
    }

    /// <summary>The few places where a recording's text has a label, which outranks the recognisers'.</summary>
    private List<Segment> Taken(string recording) =>
        [.. catalogue.Segments.In(recording).Where(segment => segment is { Checked: false, Verdict: not Verdict.Rejected })];

    private LabelError ErrorOf(AgreementTrial trial) =>
        trial.Calibrate(settings.Untranscribed.MaxLabelError).ToLabelError(settings.Untranscribed.MaxLabelError);
}
