using Mining.Speech;

namespace Mining.Training.Augmentation;

/// <summary>Some clips in a row, as one broadcast might carry them. Its parts, or else its targets, cover every frame.</summary>
internal sealed record TrainingSequence(Matrix Features, IReadOnlyList<SequencePart> Parts)
{
    /// <summary>For a model that learns frame by frame: what each of its outputs should be, from 0 to 1.</summary>
    public Matrix? Targets { get; init; }
}

/// <summary>The frames of one clip with the quiet around it, or, with no clip, of a stretch without speech.</summary>
/// <param name="Start">The first frame.</param>
/// <param name="End">The frame after the last.</param>
internal sealed record SequencePart(TrainingClip? Clip, int Start, int End);
