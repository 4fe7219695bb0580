using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Mining.Training;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retraining;

/// <summary>Measures the old models and the new on speech that neither learned from.</summary>
internal static class HeldOut
{
    // With this much for each judge, chance moves the difference by about a tenth of a point.
    private const double JudgeHours = 0.2;

    /// <summary>
    /// The recognisers hear the held-out slices, which may be a segment or two. So each judge also hears the minutes that only
    /// the other learned from, where the judges take turns by minutes.
    /// </summary>
    public static TrainingResult Compare(
        StepContext context, TrainingJob job, RoundModels models, IReadOnlyList<(TrainingSegment Segment, Clip Clip)> speech)
    {
        var wording = Wording.OfTexts(
            context.Miners.PronouncerOf(job.Recipe.Language, job.Recipe.Profile), speech.Select(pair => pair.Segment.Text));
        var heldOut = speech.Where(pair => pair.Segment.IsHeldOut()).ToList();
        var byMinutes = speech.All(pair => pair.Segment.Kind is null);
        var folds = Enumerable.Range(0, byMinutes ? 2 : 0)
            .Select(judge => speech.Where(pair => !pair.Segment.IsHeldOut() && pair.Segment.MayTeach(1 - judge)).ToList())
            .Select(fold => TrainingSet.Thinned(fold, fold.Sum(pair => pair.Clip.Seconds), JudgeHours).ToList()).ToList();

        // A model of letters or subwords is charged with its letter errors.
        List<(int[], int[])> Heard(string key, List<(TrainingSegment Segment, Clip Clip)> clips)
        {
            using var model = new AcousticModel([RoundModels.Open(context.Store, key)], context.Miners.Device, wording);
            return [.. clips.AsParallel().AsOrdered().Select(pair =>
            {
                var heard = model.Hear([Wav.FromPcm(pair.Clip.Samples())]);
                return model.Phones is LetterSet letters
                    ? (letters.LabelsOf(pair.Segment.Text, []), BestPhones.Labels(heard, 0, heard.Rows))
                    : (PhoneSet.Broad.LabelsOf(pair.Clip.Phones), PhoneSet.Broad.LabelsOf(BestPhones.Of(heard, model.Phones)));
            })];
        }

        double Errors(RoundModels of) => ErrorRate.Of(Heard(of.Model, heldOut).Concat(
            folds.SelectMany((fold, judge) => Heard(of.JudgeKeys()[judge % of.JudgeKeys().Count], fold))));

        return new TrainingResult(job, models, Errors(job.From), Errors(models));
    }
}
