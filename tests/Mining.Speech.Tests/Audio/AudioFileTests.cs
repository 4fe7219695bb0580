using System.Diagnostics;
using System.Numerics.Tensors;
using CsCheck;
using Mining.Speech.Audio;
using Mining.Text;

namespace Mining.Speech.Tests.Audio;

public sealed class AudioFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plain.flac")]
    [InlineData("-i a \"quoted\" 'name' $(x) %03d \\.flac")]
    [InlineData("a\\\" -y \\")]
    [InlineData("concat:řeč.flac")]
    public void Any_format_under_any_name_is_read_as_16_kHz_mono(string name)
    {
        File.Move(Convert("stereo.flac", "-ar", "44100", "-ac", "2"), folder[name]);

        var samples = AudioFile.ReadAll(folder[name]);

        Assert.Equal(AudioFile.Rate, samples.Length);
        Assert.True(TensorPrimitives.CosineSimilarity(samples, AudioFile.ReadAll(folder["tone.wav"])) > 0.99);
    }

    [Theory]
    [InlineData("")]
    [InlineData("<!DOCTYPE html><title>Gone</title>")]
    public void A_file_that_is_not_audio_is_named_in_the_error(string content) => Assert.Contains(
        "broken.mp3", Assert.Throws<InputException>(() => AudioFile.Count(folder.Write("broken.mp3", content))).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_playlist_cannot_lead_ffmpeg_to_another_file()
    {
        folder.Write("tone.wav", Samples.Tone(440));

        Assert.Throws<InputException>(() => AudioFile.Count(folder.Write("list.mp3", "ffconcat version 1.0\nfile tone.wav\n")));
    }

    [Fact]
    public void A_reader_may_stop_early() =>
        Assert.NotEmpty(AudioFile.Read(Convert("long.flac", "-af", "apad=whole_dur=300")).First());

    [Fact]
    public void Spans_in_any_order_are_the_same_as_slices_of_the_whole()
    {
        var random = new Random(1);
        var path = folder.Write(
            "noise.wav", new Spoken([.. Enumerable.Range(0, 90_000).Select(_ => random.NextSingle() - 0.5f)], []).ToWav());
        var whole = AudioFile.ReadAll(path);

        Gen.Select(Gen.Long[0, 100_000], Gen.Long[0, 30_000], (start, length) =>
            (Start: start, End: start + length)).Array[0, 5].Check(40, spans =>
            Assert.Equal(
                spans.Select(span => whole.Take((int)span.Start..(int)span.End).ToArray()),
                AudioFile.ReadSpans(path, spans),
                (expected, actual) => expected.AsSpan().SequenceEqual(actual)));
    }

    [Fact]
    public void Features_do_not_depend_on_the_blocks_or_the_volume()
    {
        var random = new Random(2);
        float[] noise =
            [.. Enumerable.Range(0, 48_000).Select(i => (random.NextSingle() - 0.5f) * (1.1f + MathF.Sin(i / 2000f)))];

        var whole = Features.Of(Filterbank.Of([noise]));
        var quietAndChopped = Features.Of(Filterbank.Of(noise.Select(sample => sample / 2).Chunk(777)));

        Assert.Equal(100, whole.Rows);
        Assert.Equal(whole.Values, quietAndChopped.Values, (a, b) => Math.Abs(a - b) < 1e-2);
    }

    private string Convert(string name, params string[] options)
    {
        using var ffmpeg =
            Process.Start("ffmpeg", ["-v", "error", "-i", folder.Write("tone.wav", Samples.Tone(440)), .. options, folder[name]]);
        ffmpeg.WaitForExit();
        return folder[name];
    }
}
