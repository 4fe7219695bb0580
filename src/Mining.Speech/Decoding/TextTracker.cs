namespace Mining.Speech.Decoding;

/// <summary>
/// Tells, by a CUSUM test, whether a search is following its text. While it is, finished words gain a good share of what a
/// perfect path would gain over the garbage state.
/// </summary>
internal sealed class TextTracker
{
    private const float LeastShare = 0.3f;

    // In natural logarithms. A lapse that loses less is too short for another passage to pay for its entry.
    private const float ToLose = 15;
    private const float ToFind = 20;

    private float evidence;

    public bool IsFollowing { get; private set; }

    /// <summary>Whether it is following, and nothing has spoken against that since the last word.</summary>
    public bool IsCertain => IsFollowing && evidence == 0;

    /// <summary>Takes one frame's gains, and tells whether <see cref="IsFollowing"/> has changed.</summary>
    public bool Observe(float gained, float possible)
    {
        var surplus = gained - (LeastShare * possible);
        evidence = Math.Max(0, evidence + (IsFollowing ? -surplus : surplus));
        if (evidence <= (IsFollowing ? ToLose : ToFind))
        {
            return false;
        }

        (IsFollowing, evidence) = (!IsFollowing, 0);
        return true;
    }
}
