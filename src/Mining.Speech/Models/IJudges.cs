using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>One model, or two that take turns as <see cref="AcousticModel.JudgeOf"/> says.</summary>
internal interface IJudges : IDisposable
{
    PhoneSet Phones { get; }

    ModelSignature Signature { get; }

    /// <summary>
    /// Writes the log probabilities of the frames that hold speech. It reads either the features or the samples.
    /// </summary>
    void Hear(
        Matrix features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstJudge, Matrix into,
        CancellationToken stop);
}
