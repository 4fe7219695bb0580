using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text.Pronunciation;

namespace Mining.Speech.FrontEnd;

/// <summary>
/// The two acoustic models that verify a label: the round's fold models, and earlier ones. The second gets the frames shifted by
/// 10 ms, so that it errs in other places even where it is the same model. Safe to share between threads.
/// </summary>
internal sealed class ModelEnsemble : IDisposable
{
    private readonly AcousticModel first;

    // Another trainer's model may be a hundred times the size of ours, so it runs once, with no second model.
    private readonly AcousticModel? second;

    public ModelEnsemble(
        IReadOnlyList<ModelFile> foldModels, IReadOnlyList<ModelFile> seconds, Device device, LanguageSample languageSample)
    {
        first = new(foldModels, device, languageSample);
        second = foldModels[0].IsExternal ? null : new(seconds[0].IsExternal ? foldModels : seconds, device, languageSample);
    }

    public PhoneSet Phones => first.Phones;

    /// <summary>Both models' log posteriors. Frames outside the speech are not scored, and count as pause.</summary>
    public (Matrix First, Matrix Second) Posteriors(
        Matrix features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop)
    {
        var heard = first.Posteriors(features, blocks, speech, firstFold, stop);
        if (second is null)
        {
            return (heard, heard);
        }

        var later = new Matrix(features.Rows, features.Columns);
        features.Values.AsSpan(Math.Min(features.Values.Length, Filterbank.Bands)).CopyTo(later.Values);
        return (heard, second.Posteriors(later, blocks, speech, firstFold, stop));
    }

    /// <summary>
    /// The same for a chunk. Silence fills its first turn up, so the fold models change where they would in the whole.
    /// </summary>
    public (Matrix First, Matrix Second) Posteriors(
        AudioChunk chunk, Matrix features, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop)
    {
        var lead = (int)(chunk.Start / Features.FrameSamples % AcousticModel.TurnFrames);
        var (own, other) = Posteriors(
            new Matrix([.. new float[lead * features.Columns], .. features.Values], features.Columns),
            Enumerable.Repeat(new float[Features.FrameSamples], lead).Concat(chunk.Blocks),
            [.. speech.Select(
                range => (range.Start.GetOffset(features.Rows) + lead)..(range.End.GetOffset(features.Rows) + lead))],
            AcousticModel.FoldOf(chunk.Start, firstFold), stop);
        Matrix Trimmed(Matrix heard) => new(heard.Slice(lead, heard.Rows).ToArray(), heard.Columns);
        return (Trimmed(own), Trimmed(other));
    }

    /// <summary>The scores of some stretches of speech that share their label priors.</summary>
    public List<FrameScores> Scores(IReadOnlyList<(Matrix First, Matrix Second)> heard)
    {
        var firstPrior = new LabelPrior([.. heard.Select(both => both.First)]);
        var secondPrior = new LabelPrior([.. heard.Select(both => both.Second)]);
        return
        [
            .. from both in heard
               let scores = firstPrior.Scores(both.First)
               select new FrameScores(
                   scores, second is null ? scores : InFirstPhones(secondPrior.Scores(both.Second), second.Phones)),
        ];
    }

    public void Dispose()
    {
        first.Dispose();
        second?.Dispose();
    }

    private Matrix InFirstPhones(Matrix scores, PhoneSet phones)
    {
        var labels = phones.LabelsFor(first.Phones);
        var mapped = new Matrix(scores.Rows, labels.Length);
        for (var frame = 0; frame < scores.Rows; frame++)
        {
            var row = mapped[frame];
            for (var label = 0; label < labels.Length; label++)
            {
                row[label] = scores[frame][labels[label]];
            }

            System.Numerics.Tensors.TensorPrimitives.Subtract(row, System.Numerics.Tensors.TensorPrimitives.Max<float>(row), row);
        }

        return mapped;
    }
}
