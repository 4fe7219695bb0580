using Mining.Speech.Audio;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>
/// Gives the log posterior of each phone at each frame. It is one model, or two fold models that score alternate minutes of a
/// recording: each is trained on the other's minutes, and so never scores its own training data.
/// </summary>
public sealed class AcousticModel : IDisposable
{
    internal const int TurnFrames = 2000;
    private const float Unheard = -30;

    private readonly IFoldModels foldModels;

    /// <param name="foldModels">One model or two.</param>
    /// <param name="languageSample">The language, which chooses among the outputs of a model of several.</param>
    public AcousticModel(IReadOnlyList<ModelFile> foldModels, Device device, LanguageSample? languageSample = null) =>
        this.foldModels =
        foldModels.All(file => file.IsExternal) ? new ExternalFoldModels(foldModels, device, languageSample)
        : foldModels.All(file => !file.IsExternal) ? new NativeFoldModels(foldModels, device, languageSample)
        : throw new InputException("Of a round's two fold models, only one is in Mining's own format. Train both alike.");

    /// <summary>The labels, which are a <see cref="LetterSet"/> for a model of letters or subwords.</summary>
    public PhoneSet Phones => foldModels.Phones;

    /// <summary>Whether it is a seed of the world's phones.</summary>
    public bool IsUniversal => foldModels is NativeFoldModels { IsUniversal: true };

    public ModelSignature Signature => foldModels.Signature;

    /// <summary>Which of two fold models scores a sample of a recording in which <paramref name="firstFold"/> begins.</summary>
    public static int FoldOf(long sample, int firstFold) =>
        (int)(((sample / Features.FrameSamples / TurnFrames) + firstFold) % 2);

    /// <summary>The log posteriors of some samples, a row for each frame. The blocks may be read twice.</summary>
    public Matrix Posteriors(IEnumerable<float[]> blocks) =>
        Posteriors(FeatureView.Of(Filterbank.Of(blocks)), blocks, [Range.All], 0, default);

    /// <summary>The same for the ranges of frames that hold speech. All others are surely blank.</summary>
    internal Matrix Posteriors(
        FeatureView features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, CancellationToken stop)
    {
        var posteriors = new Matrix(features.Rows, Phones.Labels);
        Array.Fill(posteriors.Values, Unheard);
        for (var frame = 0; frame < features.Rows; frame++)
        {
            posteriors[frame][PhoneSet.Blank] = 0;
        }

        foldModels.WritePosteriors(features, blocks, speech, firstFold, posteriors, stop);
        return posteriors;
    }

    public void Dispose() => foldModels.Dispose();
}
