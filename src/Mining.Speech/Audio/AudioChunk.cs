using System.Collections.Concurrent;

namespace Mining.Speech.Audio;

/// <summary>
/// A part of a recording that is mined by itself, so that memory does not grow with the recording's length, and all cores can
/// work on one. It begins with a frame, and in a pause if there is any.
/// </summary>
/// <param name="spare">Blocks that the recording's next chunks may fill.</param>
internal sealed class AudioChunk(long start, List<float[]> blocks, ConcurrentStack<float[]> spare)
{
    private const int BlockFrames = 16;
    private const int BlockSamples = BlockFrames * Features.FrameSamples;

    // About ten minutes.
    private const int UsualBlocks = 1250;

    /// <summary>Its first sample in the recording.</summary>
    public long Start => start;

    public IReadOnlyList<float[]> Blocks => blocks;

    /// <summary>
    /// Parts a stream in the quietest second of a tenth of the usual length. A last chunk has at least a quarter of that
    /// length, as its label prior and its speaker transforms are learned from it alone.
    /// </summary>
    public static IEnumerable<AudioChunk> In(IEnumerable<float[]> samples, int usualBlocks = UsualBlocks)
    {
        var (held, start, spare) = (new List<float[]>(), 0L, new ConcurrentStack<float[]>());
        foreach (var block in Even(samples, spare))
        {
            held.Add(block);
            if (held.Count > usualBlocks + (usualBlocks / 4))
            {
                var cut = Enumerable.Range(usualBlocks - (usualBlocks / 10), usualBlocks / 10)
                    .MinBy(at => TensorPrimitives.SumOfSquares<float>(held[at - 1])
                        + TensorPrimitives.SumOfSquares<float>(held[at]));
                yield return new AudioChunk(start, held[..cut], spare);
                held.RemoveRange(0, cut);
                start += (long)cut * BlockSamples;
            }
        }

        yield return new AudioChunk(start, held, spare);
    }

    /// <summary>Gives up the samples, which are most of a chunk's memory.</summary>
    public void Release()
    {
        blocks.FindAll(block => block.Length == BlockSamples).ForEach(spare.Push);
        blocks.Clear();
    }

    private static IEnumerable<float[]> Even(IEnumerable<float[]> samples, ConcurrentStack<float[]> spare)
    {
        var (even, filled) = (new float[BlockSamples], 0);
        foreach (var block in samples)
        {
            for (var taken = 0; taken < block.Length;)
            {
                var count = Math.Min(block.Length - taken, BlockSamples - filled);
                Array.Copy(block, taken, even, filled, count);
                (taken, filled) = (taken + count, filled + count);
                if (filled == BlockSamples)
                {
                    yield return even;
                    (even, filled) = (spare.TryPop(out var used) ? used : new float[BlockSamples], 0);
                }
            }
        }

        yield return even[..filled];
    }
}
