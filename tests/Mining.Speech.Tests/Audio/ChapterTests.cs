using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Audio;

public sealed class ChapterTests
{
    private const int UsualBlocks = 100;

    [Fact]
    public void Chapters_hold_every_sample_once_and_part_in_the_pause()
    {
        var (pauseStart, pauseEnd) = (45 * AudioFile.Rate, (int)(46.5 * AudioFile.Rate));
        float[] samples =
            [.. Enumerable.Range(0, 90 * AudioFile.Rate).Select(i => i >= pauseStart && i < pauseEnd ? 0 : MathF.Sin(i))];

        var chapters = Chapter.In(samples.Chunk(4099), UsualBlocks).ToList();

        Assert.True(
            samples.AsSpan().SequenceEqual([.. chapters.SelectMany(chapter => chapter.Blocks).SelectMany(block => block)]));
        Assert.Equal([0, chapters[0].Blocks.Sum(block => block.Length)], chapters.Select(chapter => chapter.Start));
        Assert.InRange(chapters[1].Start, pauseStart, pauseEnd);
        Assert.Equal(0, chapters[1].Start % Features.FrameSamples);
    }

    [Fact]
    public void A_little_more_than_the_usual_length_is_one_chapter() =>
        Assert.Single(Chapter.In([new float[55 * AudioFile.Rate]], UsualBlocks));
}
