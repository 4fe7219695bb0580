using Mining.Corpus.Storage;
using Mining.Pipeline.Models;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;
using Mining.Training;

namespace Mining.Pipeline.Train;

/// <summary>Measures the old models and the new on speech that neither learned from.</summary>
internal sealed class HeldOutEvaluation(FileStore store, Pronouncers pronouncers, Device device)
{
    // With this much for each fold model, chance moves the difference by about a tenth of a point.
    private const double FoldHours = 0.2;

    /// <summary>
    /// The recognisers decode the held-out slices, which may be a segment or two. So each fold model also decodes the minutes
    /// that only the other learned from, where the fold models take turns by minutes.
    /// </summary>
    public TrainingResult Compare(
        TrainingJob job, RoundModels models, IReadOnlyList<(TrainingSegment Segment, TrainingClip Clip)> speech)
    {
        var languageSample = LanguageSample.OfTexts(
            pronouncers.Of(job.Recipe.Language, job.Recipe.Profile), speech.Select(pair => pair.Segment.Text));
        var heldOut = speech.Where(pair => pair.Segment.IsHeldOut()).ToList();
        var byMinutes = speech.All(pair => pair.Segment.Kind is null);
        var folds = Enumerable.Range(0, byMinutes ? 2 : 0)
            .Select(fold => speech.Where(pair => !pair.Segment.IsHeldOut() && pair.Segment.TrainsFold(1 - fold)).ToList())
            .Select(fold => TrainingSet.Thinned(fold, fold.Sum(pair => pair.Clip.Seconds), FoldHours).ToList()).ToList();

        // A model of letters or subwords is charged with its letter errors.
        List<(int[], int[])> Decode(string key, List<(TrainingSegment Segment, TrainingClip Clip)> clips)
        {
            using var model = new AcousticModel([RoundModels.Open(store, key)], device, languageSample);
            return [.. clips.AsParallel().AsOrdered().Select(pair =>
            {
                var heard = model.Posteriors([Wav.FromPcm(pair.Clip.Samples())]);
                return model.Phones is LetterSet letters
                    ? (letters.LabelsOf(pair.Segment.Text, []), GreedyCtcDecoder.Labels(heard, 0, heard.Rows))
                    : (PhoneSet.Broad.LabelsOf(pair.Clip.Phones),
                        PhoneSet.Broad.LabelsOf(GreedyCtcDecoder.Of(heard, model.Phones)));
            })];
        }

        double Errors(RoundModels of) => ErrorRate.Of(Decode(of.Model, heldOut).Concat(
            folds.SelectMany((clips, fold) => Decode(of.FoldModelKeys()[fold % of.FoldModelKeys().Count], clips))));

        return new TrainingResult(job, models, Errors(job.From), Errors(models));
    }
}
