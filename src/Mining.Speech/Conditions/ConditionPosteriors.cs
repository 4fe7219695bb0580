namespace Mining.Speech.Conditions;

/// <summary>The posterior of speech, music and overlap in each frame of a chunk.</summary>
internal sealed class ConditionPosteriors(Matrix probabilities)
{
    public int Frames => probabilities.Rows;

    public float this[ConditionOutput output, int frame] => probabilities[frame][(int)output];

    /// <summary>The mean over those of the frames that the recording has.</summary>
    public float Mean(ConditionOutput output, int start, int end)
    {
        (start, end) = (Math.Max(0, start), Math.Min(Frames, end));
        var sum = 0f;
        for (var frame = start; frame < end; frame++)
        {
            sum += this[output, frame];
        }

        return sum / Math.Max(1, end - start);
    }
}
