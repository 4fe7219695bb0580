using System.Numerics.Tensors;

namespace Mining.Pipeline.PseudoLabel;

/// <summary>Parts labelled speech into two kinds, so that the recognisers that learn them err in different places.</summary>
internal static class SpeechPartition
{
    private const double LeastShare = 0.35;
    private const int Refinements = 20;

    /// <summary>
    /// Each segment's kind, 0 or 1: studio speech and the rest where there is enough of both, and otherwise the two halves of
    /// the voices that differ most.
    /// </summary>
    public static int[] Of(IReadOnlyList<Segment> segments)
    {
        var seconds = segments.Sum(segment => segment.Seconds);
        var studio = segments.Where(segment => segment.Tags.Contains(Tags.Studio)).Sum(segment => segment.Seconds);
        if (Math.Min(studio, seconds - studio) >= LeastShare * seconds)
        {
            return [.. segments.Select(segment => segment.Tags.Contains(Tags.Studio) ? 0 : 1)];
        }

        var (places, kinds, room) = (AlongWidestSpread(segments), new int[segments.Count], seconds / 2);
        foreach (var at in Enumerable.Range(0, segments.Count).OrderBy(at => places[at]))
        {
            kinds[at] = room > 0 ? 0 : 1;
            room -= segments[at].Seconds;
        }

        return kinds;
    }

    /// <summary>Each voice's place on the first principal axis of them all.</summary>
    private static float[] AlongWidestSpread(IReadOnlyList<Segment> segments)
    {
        var size = segments.Max(segment => segment.Voice.Length);
        var voices = segments.Select(segment => segment.Voice.Length == size ? segment.Voice : new float[size]).ToList();
        float[] places = [.. voices.Select((_, at) => at == 0 ? 1f : 0)];
        for (var refinement = 0; refinement < Refinements && size > 0; refinement++)
        {
            var (axis, mean) = (new float[size], places.Average());
            foreach (var (voice, place) in voices.Zip(places))
            {
                TensorPrimitives.MultiplyAdd(voice, place - mean, axis, axis);
            }

            var length = Math.Max(TensorPrimitives.Norm(axis), 1e-20f);
            places = [.. voices.Select(voice => TensorPrimitives.Dot(voice, axis) / length)];
        }

        return places;
    }
}
