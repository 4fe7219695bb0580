namespace Mining.Speech.Speakers;

/// <summary>The speaker embeddings of one chunk.</summary>
/// <param name="frames">A model's outputs for its frames.</param>
/// <param name="ofClip">What gives the embedding in their place, if the user's model does.</param>
internal sealed class SpeakerEmbeddings(FrameEmbeddings frames, Func<Range, float[]>? ofClip)
{
    private readonly EmbeddingSmoother nearby = new(frames);

    /// <summary>The speaker embedding of some frames, as a unit vector.</summary>
    public float[] Of(Range range) => EmbeddingSmoother.Unit((ofClip ?? frames.Sum)(range));

    /// <summary>The indexes of the words of a run at which another speaker begins.</summary>
    public IEnumerable<int> Changes(IReadOnlyList<Range> words, IReadOnlyList<bool> pauseBefore) =>
        SpeakerChangeDetector.In(frames, nearby, words, pauseBefore);
}
