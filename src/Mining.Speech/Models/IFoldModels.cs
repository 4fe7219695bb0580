using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>One model, or two that take turns as <see cref="AcousticModel.FoldOf"/> says.</summary>
internal interface IFoldModels : IDisposable
{
    PhoneSet Phones { get; }

    ModelSignature Signature { get; }

    /// <summary>Writes the log posteriors of the frames that hold speech. It reads either the features or the samples.</summary>
    void WritePosteriors(
        FeatureView features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstFold, Matrix into,
        CancellationToken stop);
}
