namespace Mining.Speech.Conditions;

/// <summary>Finds filled pauses and drawn-out sounds: in any language, a loud sound whose spectrum stands still.</summary>
internal static class HesitationDetector
{
    // A long vowel lasts up to a quarter of a second, so within a word it takes more to count.
    private const int FramesInWord = 13;
    private const int FramesBetweenWords = 9;

    // The bands up to 3400 Hz, in pairs, so that a slow glide of pitch changes little.
    private const int Pairs = 14;

    // All in decibels.
    private const float Depth = 35;
    private const float MostChange = 2;
    private const float MostFading = 8;
    private const float MostUnderSpeech = 8;
    private const float LeastOverBackground = 10;

    public static bool AreIn(BandPowers spectra, int start, int end, IReadOnlyList<Range> words, SpeechLevels levels)
    {
        var quietest = Math.Max(
            BandPowers.Decibels(levels.Speech) - MostUnderSpeech, BandPowers.Decibels(levels.Background) + LeastOverBackground);
        float[] loudness = [.. Enumerable.Range(start, end - start).Select(frame => BandPowers.Decibels(spectra.Power(frame)))];

        bool IsHeld(int from, int frames) =>
            from + frames <= end
            && TensorPrimitives.Min<float>(loudness.AsSpan(from - start, frames))
                >= Math.Max(quietest, TensorPrimitives.Max<float>(loudness.AsSpan(from - start, frames)) - MostFading)
            && Change(spectra, from, frames) <= MostChange;

        bool IsBetweenWords(int from) =>
            words.Count > 0 && words.All(word => word.End.Value <= from || from + FramesBetweenWords <= word.Start.Value);

        return Enumerable.Range(start, end - start)
            .Any(from => IsHeld(from, IsBetweenWords(from) ? FramesBetweenWords : FramesInWord));
    }

    /// <summary>The standard deviation of the spectrum's shape over some frames, whatever their level.</summary>
    private static float Change(BandPowers spectra, int from, int frames)
    {
        Span<float> shape = stackalloc float[Pairs];
        Span<float> sum = stackalloc float[Pairs];
        var squares = 0f;
        for (var frame = from; frame < from + frames; frame++)
        {
            for (var pair = 0; pair < Pairs; pair++)
            {
                shape[pair] = BandPowers.Decibels(TensorPrimitives.Sum(spectra[frame].Slice(2 * pair, 2)));
            }

            TensorPrimitives.Max(shape, TensorPrimitives.Max<float>(shape) - Depth, shape);
            TensorPrimitives.Subtract(shape, TensorPrimitives.Sum<float>(shape) / Pairs, shape);
            TensorPrimitives.Add(sum, shape, sum);
            squares += TensorPrimitives.SumOfSquares<float>(shape);
        }

        return MathF.Sqrt(Math.Max(0, squares - (TensorPrimitives.SumOfSquares<float>(sum) / frames)) / (frames * Pairs));
    }
}
