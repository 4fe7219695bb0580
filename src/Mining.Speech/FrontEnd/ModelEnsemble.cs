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

    /// <summary>The first model's log posteriors. Frames outside the speech are not scored, and count as pause.</summary>
    public Matrix First(
        FeatureView features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop) =>
        first.Posteriors(features, blocks, speech, firstFold, stop);

    /// <summary>The same for the second model, if there is one.</summary>
    public Matrix? Second(
        FeatureView features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop) =>
        second?.Posteriors(features with { HopsLater = 1 }, blocks, speech, firstFold, stop);

    /// <summary>Both models' log posteriors of a whole clip.</summary>
    public (Matrix First, Matrix Second) Posteriors(Matrix features, float[] samples, int fold)
    {
        var heard = First(new FeatureView(features), [samples], [Range.All], fold, default);
        return (heard, Second(new FeatureView(features), [samples], [Range.All], fold, default) ?? heard);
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
                   scores, second is null ? scores : InFirstPhones(secondPrior.Scores(both.Second))),
        ];
    }

    public void Dispose()
    {
        first.Dispose();
        (second == first ? null : second)?.Dispose();
    }

    /// <summary>Puts the second model's scores into the first one's labels.</summary>
    public Matrix InFirstPhones(Matrix scores)
    {
        var phones = second!.Phones;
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
}
