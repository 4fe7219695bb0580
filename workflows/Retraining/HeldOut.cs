using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Mining.Training;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retraining;

/// <summary>Measures the old recogniser and the new on segments that neither learned from.</summary>
internal static class HeldOut
{
    public static TrainingResult Compare(
        StepContext context, TrainingJob job, RoundModels models, IReadOnlyList<(TrainingSegment Segment, Clip Clip)> heldOut)
    {
        var wording = Wording.OfTexts(
            context.Miners.PronouncerOf(job.Recipe.Language, job.Recipe.Profile), heldOut.Select(pair => pair.Segment.Text));

        // A model of letters or subwords is charged with its letter errors.
        double Errors(string key)
        {
            using var model = new AcousticModel([RoundModels.Open(context.Store, key)], context.Miners.Device, wording);
            var posteriors = heldOut.Select(pair => model.Hear([Wav.FromPcm(pair.Clip.Samples())])).ToList();
            var heard = heldOut.Zip(posteriors.Select(new LabelPrior(posteriors).Scores));
            return model.Phones is LetterSet letters
                ? ErrorRate.Of(heard.Select(pair =>
                    (letters.LabelsOf(pair.First.Segment.Text, []), BestPhones.Labels(pair.Second, 0, pair.Second.Rows))))
                : ErrorRate.OfPhones(heard.Select(pair => (pair.First.Clip.Phones, BestPhones.Of(pair.Second, model.Phones))));
        }

        return new TrainingResult(job, models, Errors(job.From.Model), Errors(models.Model));
    }
}
