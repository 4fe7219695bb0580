using Mining.Speech.Audio;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>
/// Models from another trainer. They score overlapping windows, and each frame's time counts from its window's first sample, so
/// nothing drifts.
/// </summary>
internal sealed class ExternalFoldModels : IFoldModels
{
    // Fifteen seconds, and two to each side: such models learn from sentences, and some refuse more than forty seconds.
    private const int WindowFrames = AcousticModel.TurnFrames / 4;
    private const int ContextFrames = 64;
    private const int SeamReach = 16;

    private readonly ExternalModel[] models;

    public ExternalFoldModels(IReadOnlyList<ModelFile> files, Device device, LanguageSample? languageSample)
    {
        models = [.. files.Select(file => new ExternalModel(file, device, languageSample))];
        if (models.DistinctBy(model => model.Phones is LetterSet).Count() > 1)
        {
            Dispose();
            throw new InputException("Of a round's two fold models, one gives phones and the other letters. Train both alike.");
        }
    }

    public PhoneSet Phones => models[0].Phones;

    public ModelSignature Signature => models[0].Signature;

    public void WritePosteriors(
        FeatureView features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, Matrix into,
        CancellationToken stop)
    {
        var isSpeech = new bool[into.Rows];
        foreach (var range in speech)
        {
            isSpeech.AsSpan(range).Fill(true);
        }

        var heard = Windows(blocks, into.Rows)
            .Where(window => isSpeech.AsSpan(window.Start..window.End).Contains(true)).Chunk(Environment.ProcessorCount)
            .SelectMany(batch => batch.AsParallel().AsOrdered().WithCancellation(stop).Select(window =>
            {
                var model = models[AcousticModel.FoldOf((long)window.Start * Features.FrameSamples, firstFold) % models.Length];
                var posteriors = model.Posteriors(window.Samples, window.To - window.From);
                return (window.Start, window.End, window.From, model,
                    Posteriors: PosteriorMapping.Of(posteriors, model.Phones, Phones));
            }).ToList());
        (ExternalModel Model, int End, int From, Matrix Posteriors)? before = null;
        foreach (var (start, end, from, model, posteriors) in heard)
        {
            // Two windows may place one sound a frame apart, so they meet where both emit blanks.
            var seam = start;
            if (before is { } last && last.End == start && last.Model == model)
            {
                float Quiet(int frame) =>
                    posteriors[frame - from][PhoneSet.Blank] + last.Posteriors[frame - last.From][PhoneSet.Blank];
                seam = Enumerable.Range(start - SeamReach, SeamReach + 1).MaxBy(frame => Quiet(frame - 1) + Quiet(frame));
            }

            foreach (var frame in Enumerable.Range(seam, end - seam).Where(frame => isSpeech[frame]))
            {
                posteriors[frame - from].CopyTo(into[frame]);
            }

            before = (model, end, from, posteriors);
        }
    }

    public void Dispose() => Array.ForEach(models, model => model.Dispose());

    /// <summary>Each window's own frames, the wider range that is its input, and the samples of that.</summary>
    private static IEnumerable<(int Start, int End, int From, int To, float[] Samples)> Windows(
        IEnumerable<float[]> blocks, int frames)
    {
        using var reader = blocks.GetEnumerator();
        var (held, heldFrom) = (new List<float>(), 0);
        for (var start = 0; start < frames; start += WindowFrames)
        {
            var end = Math.Min(frames, start + WindowFrames);
            var (from, to) = (Math.Max(0, start - ContextFrames), Math.Min(frames, end + ContextFrames));
            held.RemoveRange(0, Math.Min(held.Count, (from - heldFrom) * Features.FrameSamples));
            heldFrom = from;
            var wanted = (to - from) * Features.FrameSamples;
            while (held.Count < wanted && reader.MoveNext())
            {
                held.AddRange(reader.Current);
            }

            yield return (start, end, from, to, [.. held.Take(wanted)]);
        }
    }
}
