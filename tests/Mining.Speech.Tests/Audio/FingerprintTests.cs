using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Audio;

public sealed class FingerprintTests : IDisposable
{
    private static readonly Spoken News = Spoken.Of(Spoken.News);

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("copy.mp3", "-ar", "22050", "-b:a", "32k", "-af", "volume=0.2,adelay=1234")]
    [InlineData("copy.opus", "-b:a", "16k", "-af", "adelay=5,apad=pad_dur=3")]
    [InlineData("copy.wav", "-ar", "8000", "-c:a", "pcm_mulaw")]
    public void A_repeat_in_another_encoding_shares_keys_and_sounds_alike(string name, params string[] options)
    {
        var original = Fingerprint.FromBytes(Fingerprint.Of(AudioFile.Read(folder.Write("news.wav", News.ToWav()))).ToBytes())!;

        var copy = Fingerprint.Of(AudioFile.Read(folder.Transcode("news.wav", name, options)));

        Assert.Equal(News.Samples.Length, original.Samples);
        Assert.True(original.Keys.Intersect(copy.Keys).Count() >= 3);
        Assert.True(original.SoundsLike(copy) && copy.SoundsLike(original));
    }

    [Fact]
    public void Programmes_of_one_length_that_differ_in_one_sentence_are_two()
    {
        var (jingle, length) = (News.Samples, 3 * AudioFile.Rate);

        Assert.False(Programme(0).SoundsLike(Programme(2)));

        Fingerprint Programme(int sentence) =>
            Fingerprint.Of([jingle, News.Samples.AsSpan(News.Sentences[sentence].Start, length).ToArray(), jingle]);
    }

    [Fact]
    public void An_excerpt_is_no_repeat() =>
        Assert.False(Fingerprint.Of([News.Samples[..News.Sentences[5].End]]).SoundsLike(Fingerprint.Of([News.Samples])));

    [Fact]
    public void Tones_and_silence_are_never_repeats() => Assert.All(
        [Fingerprint.Of(AudioFile.Read(folder.Write("tone.wav", Samples.Tone(440)))), Fingerprint.Of([new float[99_000]])],
        print => Assert.True(print.Keys.Count == 0 && !print.SoundsLike(print)));

    [Fact]
    public void A_fingerprint_of_another_version_is_not_read() => Assert.Null(Fingerprint.FromBytes([99, 0, 0]));
}
