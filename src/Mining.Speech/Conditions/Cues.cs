namespace Mining.Speech.Conditions;

/// <summary>The probability of each cue in each frame of a recording.</summary>
internal sealed class Cues(Matrix probabilities)
{
    public int Frames => probabilities.Rows;

    public float this[Cue cue, int frame] => probabilities[frame][(int)cue];

    /// <summary>The mean over those of the frames that the recording has.</summary>
    public float Mean(Cue cue, int start, int end)
    {
        (start, end) = (Math.Max(0, start), Math.Min(Frames, end));
        var sum = 0f;
        for (var frame = start; frame < end; frame++)
        {
            sum += this[cue, frame];
        }

        return sum / Math.Max(1, end - start);
    }
}
