using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Mining.Training;
using Mining.Training.Trainers;

namespace Mining.Pipeline.Train;

/// <summary>
/// Trains a round's two fold models, each on the minutes that the other scores, and then the recogniser on all the minutes. It
/// uses the file store and no catalogue, and keeps each model as it is done.
/// </summary>
[OnQueue(QueueKind.Train)]
internal sealed class TrainActivities(
    FileStore store, MinedClips minedClips, HeldOutEvaluation heldOut, Device device, IRunProgress progress,
    CancellationToken cancellation)
{
    private const int UsualEpochs = 14;
    private const int FewestEpochs = 3;

    // With four times the speech, half the epochs are made.
    private const double EpochsOverAnHour = 14;
    private const double ShareAgain = 2 / 3.0;

    // A recogniser that joins two models needs this share of their epochs. One that goes on by itself needs as many.
    private const double JoiningShare = 0.5;

    // Training again on much the same speech overfits it. The mean with the last round's weights does not.
    private const float ShareOfLastRound = 0.35f;

    /// <summary>Fold models that have been trained on the language before need fewer.</summary>
    public static int EpochsFor(double seconds, bool isAgain = false) => (int)Math.Max(
        FewestEpochs, Math.Min(UsualEpochs, EpochsOverAnHour / Math.Sqrt(seconds / 3600)) * (isAgain ? ShareAgain : 1));

    [Activity("train"), ActivityLimits(TimeoutHours = 7 * 24)]
    public TrainingResult Train(TrainingJob job)
    {
        var training = job.Recipe;
        var segments = store.Get<TrainingSegment[]>(job.Segments);
        var seconds = segments.Sum(segment => segment.Seconds());
        var epochs = training.Epochs ?? EpochsFor(seconds, job.From.FoldModels is not null);
        var key = FileStore.KeyOfInputs(
        [
            job.Segments,
            job.From.Model,
            training.Profile ?? "",
            FormattableString.Invariant($"{epochs}"),
            .. training.Donors.Select(donor => donor.Manifest),
        ]);
        var models = new RoundModels($"{key}.onnx", key);

        using var spool = new SampleSpool();
        var mined = minedClips.Of(job, segments, spool).ToLookup(pair => pair.Segment.IsHeldOut());
        var donors = training.Donors.SelectMany(donor => donor.Read(store, spool)).ToList();
        var phones = PhoneTrainer.OwnPhones(mined[false].Select(pair => pair.Clip.Phones));
        var from = job.From.FoldModelKeys();
        foreach (var (fold, foldKey) in models.FoldModelKeys().Index())
        {
            var own = mined[false].Where(pair => pair.Segment.TrainsFold(fold)).Select(pair => pair.Clip).ToList();
            var name = $"fold model {fold + 1} of 2";
            TrainModel(job, foldKey, name, DonorMix.Of(own, donors), phones, [from[fold % from.Count]], epochs);
        }

        var all = DonorMix.Of([.. mined[false].Select(pair => pair.Clip)], donors);

        // Fold models that have grown apart for a second round have no useful mean, so a later recogniser goes on from the last.
        var start = job.From.FoldModels is null ? models.FoldModelKeys() : [job.From.Model];
        var joins = job.From.FoldModels is null || segments.Any(segment => segment.Kind is not null);
        TrainModel(job, models.Model, "the recogniser", all, phones, start, joins ? epochs * JoiningShare : epochs);
        return heldOut.Compare(job, models, [.. mined[true], .. mined[false]]);
    }

    private void TrainModel(
        TrainingJob job, string key, string what, IReadOnlyList<TrainingClip> clips, PhoneSet phones, IReadOnlyList<string> from,
        double epochs)
    {
        if (store.IsIntact(key))
        {
            return;
        }

        // Features and codecs come before the first step, which is the first to report.
        using var preparing = Liveness.Allow(TimeSpan.FromMinutes(30));
        var checkpoint = new StoredCheckpoint(store, $"{key}.checkpoint");
        var report = TrainingReport.To(progress, $"{job.Title}: training {what}");
        var starts = from.Select(start => RoundModels.Open(store, start)).ToList();
        var model = PhoneTrainer.Train(clips, phones, starts, new TrainingOptions(epochs)
        {
            Device = device,
            ShareOfStart = job.From.FoldModels is null ? 0 : ShareOfLastRound,
            GrowForHours = job.TrainedSeconds / 3600,
            Checkpoint = checkpoint.Path,
            Cancellation = cancellation,
            Progress = report + (_ => preparing?.Dispose()) + (_ => checkpoint.PublishIfSaved()),
        });
        store.Write(key, file => file.Write(model));
        store.Discard(checkpoint.Key);
    }
}
