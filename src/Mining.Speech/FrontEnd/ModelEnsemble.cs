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
        second = foldModels[0].IsExternal ? null
            : seconds[0].IsExternal || seconds.SequenceEqual(foldModels) ? first
            : new(seconds, device, languageSample);
    }

    public PhoneSet Phones => first.Phones;

    /// <summary>Whether it makes features of its own from the samples, as only another trainer's model does.</summary>
    public bool ReadsSamples => second is null;

    /// <summary>Both models' log posteriors. Frames outside the speech are not scored, and count as pause.</summary>
    public (Matrix First, Matrix Second) Posteriors(
        FeatureView features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop)
    {
        Matrix First() => first.Posteriors(features, blocks, speech, firstFold, stop);
        if (second is null)
        {
            var heard = First();
            return (heard, heard);
        }

        return BoundedParallel.Both(
            First, () => second.Posteriors(features with { HopsLater = 1 }, blocks, speech, firstFold, stop));
    }

    /// <summary>The same for a chunk, from its filterbank energies.</summary>
    public (Matrix First, Matrix Second) Posteriors(
        AudioChunk chunk, Matrix energies, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop)
    {
        var padded = new PaddedChunk(chunk, energies, speech);
        var (own, other) =
            Posteriors(padded.Features, padded.Blocks, padded.Speech, AcousticModel.FoldOf(chunk.Start, firstFold), stop);
        return (padded.Trim(own), padded.Trim(other));
    }

    /// <summary>The same for the first model alone.</summary>
    public Matrix FirstPosteriors(
        AudioChunk chunk, Matrix energies, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop)
    {
        var padded = new PaddedChunk(chunk, energies, speech);
        return padded.Trim(
            first.Posteriors(padded.Features, padded.Blocks, padded.Speech, AcousticModel.FoldOf(chunk.Start, firstFold), stop));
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
        (second == first ? null : second)?.Dispose();
    }

    private Matrix InFirstPhones(Matrix scores, PhoneSet phones)
    {
        if (phones.Phones.SequenceEqual(first.Phones.Phones))
        {
            return scores;
        }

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

    /// <summary>A chunk whose first turn is filled up with silence, so the fold models change where they would in the whole.</summary>
    private sealed class PaddedChunk(AudioChunk chunk, Matrix energies, IReadOnlyList<Range> speech)
    {
        private readonly int lead = (int)(chunk.Start / Audio.Features.FrameSamples % AcousticModel.TurnFrames);

        public FeatureView Features => new(Audio.Features.Of(energies), lead);

        public IEnumerable<float[]> Blocks => Enumerable.Repeat(new float[Audio.Features.FrameSamples], lead).Concat(chunk.Blocks);

        public List<Range> Speech => [.. speech.Select(range => (range.Start.Value + lead)..(range.End.Value + lead))];

        public Matrix Trim(Matrix heard) => lead == 0 ? heard : new(heard.Slice(lead, heard.Rows).ToArray(), heard.Columns);
    }
}
