namespace Mining.Speech;

/// <summary>What two models heard in some speech, as the scores that the searches add up, in the first one's phones.</summary>
internal sealed record FrameScores(Matrix Primary, Matrix Secondary);
