using Mining.Speech;

namespace Mining.Training.Augmentation;

/// <summary>Some clips in a row, as one broadcast might carry them. The parts cover every frame.</summary>
internal sealed record Strip(Matrix Features, IReadOnlyList<StripPart> Parts);

/// <summary>The frames of one clip with the quiet around it, or, with no clip, of a stretch without speech.</summary>
/// <param name="Clip">What was said.</param>
/// <param name="Speed">How much faster and higher than the original it is played.</param>
/// <param name="Start">The first frame.</param>
/// <param name="End">The frame after the last.</param>
internal sealed record StripPart(Clip? Clip, double Speed, int Start, int End);
