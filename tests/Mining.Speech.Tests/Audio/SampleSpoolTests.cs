using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Audio;

public sealed class SampleSpoolTests
{
    [Fact]
    public void What_many_threads_add_is_read_back_whole()
    {
        using var spool = new SampleSpool();
        var clips = Enumerable.Range(1, 50).Select(number => Enumerable.Repeat((short)number, 100 * number).ToArray()).ToList();

        var starts = clips.AsParallel().AsOrdered().Select(clip => spool.Add(clip)).ToList();

        Assert.Equal(clips, clips.Zip(starts, (clip, start) => spool.Read(start, start + clip.Length)));
        Assert.Equal(clips.Sum(clip => clip.Length), spool.Read(0, long.MaxValue).Length);
    }

    [Fact]
    public void Samples_are_rounded_and_clipped_alike_wherever_they_stand()
    {
        float[] samples = [0.5f, -2, 2, 1.6f / 32768, -1.4f / 32768];

        Assert.Equal(
            Enumerable.Repeat<short[]>([16384, -32768, 32767, 2, -1], 9).SelectMany(all => all),
            Wav.ToPcm([.. Enumerable.Repeat(samples, 9).SelectMany(all => all)]));
    }
}
