using Mining.Corpus.Storage;
using Mining.Speech.Audio;
using Mining.Text.Pronunciation;
using Mining.Training;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retraining;

/// <summary>
/// Trains a round's two judges, each on the minutes that the other hears, and then the recogniser on all the minutes. It uses the
/// file store and no catalogue, and keeps each model as it is done.
/// </summary>
internal sealed class RoundTraining(StepContext context, TrainingJob job)
{
    private const int UsualPasses = 14;
    private const int FewestPasses = 3;

    // With four times the speech, half the passes are made.
    private const double PassesOverAnHour = 14;
    private const double ShareAgain = 2 / 3.0;

    // A recogniser that joins two models needs this share of their passes. One that goes on by itself needs as many.
    private const double JoiningShare = 0.5;

    // Training again on much the same speech overfits it. The mean with the last round's weights does not.
    private const float ShareOfLastRound = 0.35f;

    private readonly FileStore store = context.Store;

    public static TrainingResult Run(StepContext context, TrainingJob job) => new RoundTraining(context, job).Run();

    /// <summary>Judges that have been trained on the language before need fewer.</summary>
    public static int PassesOver(double seconds, bool isAgain = false) => (int)Math.Max(
        FewestPasses, Math.Min(UsualPasses, PassesOverAnHour / Math.Sqrt(seconds / 3600)) * (isAgain ? ShareAgain : 1));

    private TrainingResult Run()
    {
        var training = job.Recipe;
        var segments = store.Get<TrainingSegment[]>(job.Segments);
        var seconds = segments.Sum(segment => segment.Seconds());
        var passes = training.Passes ?? PassesOver(seconds, job.From.Judges is not null);
        var key = FileStore.KeyOfInputs(
        [
            job.Segments,
            job.From.Model,
            training.Profile ?? "",
            FormattableString.Invariant($"{passes}"),
            .. training.Donors.Select(donor => donor.Manifest),
        ]);
        var models = new RoundModels($"{key}.onnx", key);

        using var spool = new SampleSpool();
        var mined = MinedClips.Of(context, job, segments, spool).ToLookup(pair => pair.Segment.IsHeldOut());
        var donors = training.Donors.SelectMany(donor => donor.Read(store, spool)).ToList();
        var phones = PhoneTrainer.OwnPhones(mined[false].Select(pair => pair.Clip.Phones));
        var from = job.From.JudgeKeys();
        foreach (var (judge, judgeKey) in models.JudgeKeys().Index())
        {
            var own = mined[false].Where(pair => pair.Segment.MayTeach(judge)).Select(pair => pair.Clip).ToList();
            Train(judgeKey, $"judge {judge + 1} of 2", DonorMix.Of(own, donors), phones, [from[judge % from.Count]], passes);
        }

        var all = DonorMix.Of([.. mined[false].Select(pair => pair.Clip)], donors);

        // Judges that have grown apart for a second round have no useful mean, so a later recogniser goes on from the last.
        var start = job.From.Judges is null ? models.JudgeKeys() : [job.From.Model];
        var joins = job.From.Judges is null || segments.Any(segment => segment.Kind is not null);
        Train(models.Model, "the recogniser", all, phones, start, joins ? passes * JoiningShare : passes);
        return HeldOut.Compare(context, job, models, [.. mined[true], .. mined[false]]);
    }

    private void Train(
        string key, string what, IReadOnlyList<Clip> clips, PhoneSet phones, IReadOnlyList<string> from, double passes)
    {
        if (store.Contains(key))
        {
            return;
        }

        var checkpoint = new StoredCheckpoint(store, $"{key}.checkpoint");
        var report = TrainingReport.To(context.Progress, $"{job.Title}: training {what}");
        var starts = from.Select(start => RoundModels.Open(store, start)).ToList();
        var model = PhoneTrainer.Train(clips, phones, starts, new TrainingOptions(passes)
        {
            Device = context.Miners.Device,
            ShareOfStart = job.From.Judges is null ? 0 : ShareOfLastRound,
            GrowForHours = job.TrainedSeconds / 3600,
            Checkpoint = checkpoint.Path,
            Cancellation = context.Cancellation,
            Progress = report + (_ => checkpoint.PublishIfSaved()),
        });
        store.Write(key, file => file.Write(model));
        store.Discard(checkpoint.Key);
    }
}
