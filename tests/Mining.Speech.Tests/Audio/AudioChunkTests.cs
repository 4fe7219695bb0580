using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Audio;

public sealed class AudioChunkTests
{
    private const int UsualBlocks = 100;

    [Fact]
    public void Chunks_hold_every_sample_once_and_part_in_the_pause()
    {
        var (pauseStart, pauseEnd) = (45 * AudioFile.Rate, (int)(46.5 * AudioFile.Rate));
        float[] samples =
            [.. Enumerable.Range(0, 90 * AudioFile.Rate).Select(i => i >= pauseStart && i < pauseEnd ? 0 : MathF.Sin(i))];

        var chunks = AudioChunk.In(samples.Chunk(4099), UsualBlocks).ToList();

        Assert.True(
            samples.AsSpan().SequenceEqual([.. chunks.SelectMany(chunk => chunk.Blocks).SelectMany(block => block)]));
        Assert.Equal([0, chunks[0].Blocks.Sum(block => block.Length)], chunks.Select(chunk => chunk.Start));
        Assert.InRange(chunks[1].Start, pauseStart, pauseEnd);
        Assert.Equal(0, chunks[1].Start % Features.FrameSamples);
    }

    [Fact]
    public void A_little_more_than_the_usual_length_is_one_chunk() =>
        Assert.Single(AudioChunk.In([new float[55 * AudioFile.Rate]], UsualBlocks));
}
