using Mining.Speech.Audio;

namespace Mining.Speech.Speakers;

/// <summary>
/// Finds where another speaker begins in a run of words. The run is parted into phrases, and the most alike neighbours are
/// joined again until all that are left differ.
/// </summary>
internal sealed class SpeakerChangeDetector
{
    private const double SameSpeaker = 0.72;

    // In fluent speech a change is rare, and the best of many places always looks somewhat like one.
    private const double SameSpeakerWithoutPause = 0.55;
    private const int FewestFluentFrames = 20;

    // The seconds at which a phrase's vector is as much chance as voice, once it has been steadied.
    private const double Unsure = 0.3;

    private readonly EmbeddingSmoother nearby;
    private readonly IReadOnlyList<Range> words;
    private readonly Matrix sums;
    private readonly int[] lengths;

    private SpeakerChangeDetector(FrameEmbeddings frames, EmbeddingSmoother nearby, IReadOnlyList<Range> words)
    {
        (this.words, this.nearby) = (words, nearby);
        (sums, lengths) = (new Matrix(words.Count + 1, frames.Size), new int[words.Count + 1]);
        foreach (var (i, word) in words.Index())
        {
            TensorPrimitives.Add(sums[i], frames.Sum(word), sums[i + 1]);
            lengths[i + 1] = lengths[i] + Math.Max(1, word.End.Value - word.Start.Value);
        }
    }

    /// <summary>The indexes of the words at which another speaker begins.</summary>
    public static List<int> In(
        FrameEmbeddings frames, EmbeddingSmoother nearby, IReadOnlyList<Range> words, IReadOnlyList<bool> pauseBefore)
    {
        if (words.Count < 2)
        {
            return [];
        }

        var run = new SpeakerChangeDetector(frames, nearby, words);
        int[] pauses = [0, .. Enumerable.Range(1, words.Count - 1).Where(at => pauseBefore[at]), words.Count];
        return run.Differing([.. pauses.Zip(pauses.Skip(1), run.Phrases).SelectMany(starts => starts), words.Count]);
    }

    /// <summary>The first word of each voice between two pauses.</summary>
    private IEnumerable<int> Phrases(int start, int end)
    {
        var at = Enumerable.Range(start + 1, end - start - 1)
            .Where(at => Math.Min(lengths[at] - lengths[start], lengths[end] - lengths[at]) >= FewestFluentFrames)
            .DefaultIfEmpty(start)
            .MaxBy(at =>
                TensorPrimitives.Distance<float>(sums[start], sums[at]) + TensorPrimitives.Distance<float>(sums[at], sums[end]));
        return at > start && Likeness(start, at, end) < SameSpeakerWithoutPause
            ? [.. Phrases(start, at), .. Phrases(at, end)]
            : [start];
    }

    private List<int> Differing(List<int> edges)
    {
        double At(int cut) => Likeness(edges[cut], edges[cut + 1], edges[cut + 2]);
        var likeness = Enumerable.Range(0, edges.Count - 2).Select(At).ToList();
        while (likeness.Count > 0 && likeness.Max() is >= SameSpeaker and var most)
        {
            var cut = likeness.IndexOf(most);
            likeness.RemoveAt(cut);
            edges.RemoveAt(cut + 1);
            for (var beside = Math.Max(0, cut - 1); beside <= Math.Min(cut, likeness.Count - 1); beside++)
            {
                likeness[beside] = At(beside);
            }
        }

        return edges[1..^1];
    }

    private double Likeness(int start, int at, int end)
    {
        double ForChance(int from, int to) => Math.Sqrt(1 + (Unsure / ((lengths[to] - lengths[from]) * Features.FrameSeconds)));
        float[] Voice(int from, int to) => nearby.Of(
            words[from].Start..words[to - 1].End, lengths[to] - lengths[from], words[at].Start.Value, () =>
            {
                var sum = new float[sums.Columns];
                TensorPrimitives.Subtract(sums[to], sums[from], sum);
                return sum;
            });

        return TensorPrimitives.Dot<float>(Voice(start, at), Voice(at, end)) * ForChance(start, at) * ForChance(at, end);
    }
}
