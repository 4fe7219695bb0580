namespace Mining.Speech.Speakers;

/// <summary>The voices of one recording.</summary>
/// <param name="frames">A model's outputs for its frames.</param>
/// <param name="ofClip">What describes a voice in their place, if the user's model does.</param>
internal sealed class SpeakerEmbeddings(FrameEmbeddings frames, Func<Range, float[]>? ofClip)
{
    private readonly EmbeddingSmoother nearby = new(frames);

    /// <summary>The voice in some frames, as a unit vector.</summary>
    public float[] Of(Range range) => EmbeddingSmoother.Unit((ofClip ?? frames.Sum)(range));

    /// <summary>The indexes of the words of a run at which another speaker begins.</summary>
    public IEnumerable<int> Changes(IReadOnlyList<Range> words, IReadOnlyList<bool> pauseBefore) =>
        SpeakerChangeDetector.In(frames, nearby, words, pauseBefore);
}
