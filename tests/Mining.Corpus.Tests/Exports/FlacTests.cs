using Mining.Corpus.Exports;

namespace Mining.Corpus.Tests.Exports;

public sealed class FlacTests
{
    /// <summary>The longest has frames whose numbers take three bytes.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    [InlineData((5 * 4096) + 2)]
    [InlineData(2050 * 4096)]
    public void Ffmpeg_reads_back_every_sample_of_noise_tones_clicks_and_silence(int length)
    {
        var random = new Random(length);
        short Sample(int i) => (short)((i / 4096) switch
        {
            0 => random.Next(short.MinValue, short.MaxValue + 1),
            1 => i % 2 == 0 ? short.MinValue : short.MaxValue,
            2 => 30_000 * Math.Sin(i / 20.0),
            3 => i % 1000 == 0 ? short.MaxValue : 0,
            _ => 0,
        });
        short[] samples = [.. Enumerable.Range(0, length).Select(Sample)];
        using var folder = new TemporaryFolder();
        using (var file = File.Create(folder["a.flac"]))
        {
            Assert.Equal(length, Flac.Write(file, samples.Chunk(1000)));
        }

        Assert.True(samples.SequenceEqual(Programs.Decode(folder["a.flac"])));
    }
}
