using Mining.Speech.Audio;
using Mining.Speech.Models.Outside;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>
/// Gives the log probability of each phone at each frame. It is one model, or two judges that take a recording's minutes
/// in turn, so that each can be trained on the other's minutes and never vouches for what it learned from.
/// </summary>
public sealed class AcousticModel : IDisposable
{
    internal const int TurnFrames = 2000;
    private const float Unheard = -30;

    private readonly IJudges judges;

    /// <param name="judges">One model or two.</param>
    /// <param name="device">Where they run.</param>
    /// <param name="wording">The language, which chooses among the outputs of a model of several.</param>
    public AcousticModel(IReadOnlyList<ModelFile> judges, Device device, Wording? wording = null) => this.judges =
        judges.All(file => file.IsOutside) ? new OutsideJudges(judges, device, wording)
        : judges.All(file => !file.IsOutside) ? new OwnJudges(judges, device, wording)
        : throw new InputException("Of a round's two judges, only one is in Mining's own format. Train both alike.");

    /// <summary>The labels, which are a <see cref="LetterSet"/> for a model of letters or subwords.</summary>
    public PhoneSet Phones => judges.Phones;

    public ModelSignature Signature => judges.Signature;

    /// <summary>Which of two judges hears a sample of a recording in which <paramref name="firstJudge"/> begins.</summary>
    public static int JudgeOf(long sample, int firstJudge) =>
        (int)(((sample / Features.FrameSamples / TurnFrames) + firstJudge) % 2);

    /// <summary>The log probabilities of some samples, a row for each frame. The blocks may be read twice.</summary>
    public Matrix Hear(IEnumerable<float[]> blocks) =>
        Posteriors(Features.Of(Filterbank.Of(blocks)), blocks, [Range.All], 0, default);

    /// <summary>The same for the ranges of frames that hold speech. All others are surely blank.</summary>
    internal Matrix Posteriors(
        Matrix features, IEnumerable<float[]> blocks, IReadOnlyList<Range> speech, int firstJudge, CancellationToken stop)
    {
        var posteriors = new Matrix(features.Rows, Phones.Labels);
        Array.Fill(posteriors.Values, Unheard);
        for (var frame = 0; frame < features.Rows; frame++)
        {
            posteriors[frame][PhoneSet.Blank] = 0;
        }

        judges.Hear(features, blocks, speech, firstJudge, posteriors, stop);
        return posteriors;
    }

    public void Dispose() => judges.Dispose();
}
