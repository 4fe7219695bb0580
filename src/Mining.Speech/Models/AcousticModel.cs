using Mining.Speech.Audio;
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

    private readonly FrameModel[] judges;

    public AcousticModel(IReadOnlyList<ModelFile> judges, Device device)
    {
        this.judges = [.. judges.Select(file => new FrameModel(file, device))];
        Phones = this.judges[0].Card.Phones is { Count: > 0 } phones
            ? new PhoneSet(phones)
            : throw new InputException($"{judges[0].Name}: this is a model of voices, and a model of phones is needed.");
    }

    public PhoneSet Phones { get; }

    /// <summary>Which of two judges hears a sample of a recording in which <paramref name="firstJudge"/> begins.</summary>
    public static int JudgeOf(long sample, int firstJudge) =>
        (int)(((sample / Features.FrameSamples / TurnFrames) + firstJudge) % 2);

    /// <summary>The log probabilities of some samples, a row for each frame.</summary>
    public Matrix Hear(IEnumerable<float[]> blocks) => Posteriors(Features.Of(Filterbank.Of(blocks)), [Range.All], 0, default);

    /// <summary>The same for the ranges of frames that hold speech. All others are surely blank.</summary>
    internal Matrix Posteriors(Matrix features, IReadOnlyList<Range> speech, int firstJudge, CancellationToken stop)
    {
        var posteriors = new Matrix(features.Rows, Phones.Labels);
        Array.Fill(posteriors.Values, Unheard);
        for (var frame = 0; frame < features.Rows; frame++)
        {
            posteriors[frame][PhoneSet.Blank] = 0;
        }

        foreach (var (first, frames) in speech.Select(range => range.GetOffsetAndLength(features.Rows)))
        {
            for (int start = first, end; start < first + frames; start = end)
            {
                stop.ThrowIfCancellationRequested();
                end = Math.Min(first + frames, ((start / TurnFrames) + 1) * TurnFrames);
                var judge = judges[JudgeOf((long)start * Features.FrameSamples, firstJudge) % judges.Length];
                judge.Run(features, start, end).Values.CopyTo(posteriors.Slice(start, end));
            }
        }

        return posteriors;
    }

    public void Dispose() => Array.ForEach(judges, judge => judge.Dispose());
}
