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
    private const int TurnFrames = 2000;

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
    public Matrix Hear(IEnumerable<float[]> blocks) => Posteriors(Features.Of(Filterbank.Of(blocks)), 0, default);

    internal Matrix Posteriors(Matrix features, int firstJudge, CancellationToken stop)
    {
        var posteriors = new Matrix(features.Rows, Phones.Labels);
        for (var start = 0; start < features.Rows; start += TurnFrames)
        {
            stop.ThrowIfCancellationRequested();
            var end = Math.Min(features.Rows, start + TurnFrames);
            var judge = judges[JudgeOf((long)start * Features.FrameSamples, firstJudge) % judges.Length];
            judge.Run(features, start, end).Values.CopyTo(posteriors.Slice(start, end));
        }

        return posteriors;
    }

    public void Dispose() => Array.ForEach(judges, judge => judge.Dispose());
}
