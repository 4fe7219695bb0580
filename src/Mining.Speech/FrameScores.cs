namespace Mining.Speech;

/// <summary>Two acoustic models' scaled log likelihoods for each frame, both in the first one's phones.</summary>
internal sealed record FrameScores(Matrix Primary, Matrix Secondary);
