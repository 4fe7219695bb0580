using Mining.Speech.Models;

namespace Mining.Training;

/// <summary>How long and where a training runs.</summary>
public sealed record TrainingOptions(double Epochs)
{
    public Device Device { get; init; }

    /// <summary>A model of phones grows to the size that suits so many hours of speech.</summary>
    public double GrowForHours { get; init; }

    /// <summary>A model of phones ends as a weighted mean of its trained weights and, by this share, its first ones.</summary>
    public float ShareOfStart { get; init; }

    /// <summary>A file to save progress in. The same training resumes from it, and any other ignores it.</summary>
    public string? Checkpoint { get; init; }

    public Action<TrainingProgress>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <param name="Step">Steps done.</param>
/// <param name="Steps">Steps in all.</param>
/// <param name="ResumedAt">Steps that came from a checkpoint.</param>
/// <param name="Loss">The last step's loss for a second of audio.</param>
public sealed record TrainingProgress(int Step, int Steps, int ResumedAt, double Loss)
{
    /// <summary>The frames that the last step learned from.</summary>
    public int Frames { get; init; }
}
