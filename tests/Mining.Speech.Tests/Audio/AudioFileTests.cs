using System.Numerics.Tensors;
using CsCheck;
using Mining.Speech.Audio;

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

    [Fact]
    public void A_clip_that_ffmpeg_is_done_with_at_once_is_read_whole_on_a_busy_machine()
    {
        var clip = Convert("short.flac", "-t", "0.05");

        Assert.All(
            ParallelEnumerable.Range(0, 16).WithDegreeOfParallelism(16).Select(_ => AudioFile.ReadAll(clip).Length),
            samples => Assert.Equal(AudioFile.Rate / 20, samples));
    }

    [Theory]
    [InlineData("")]
    [InlineData("<!DOCTYPE html><title>Gone</title>")]
    public void A_file_that_is_not_audio_is_named_in_the_error(string content) => Assert.Contains(
        "broken.mp3", Assert.Throws<InputException>(() => AudioFile.Count(folder.Write("broken.mp3", content))).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("list.mp3", "ffconcat version 1.0\nfile tone.mp3\n")]
    [InlineData("list.m3u8", "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\ntone.mp3\n#EXT-X-ENDLIST\n")]
    public void A_playlist_cannot_lead_ffmpeg_to_another_file(string name, string playlist)
    {
        Convert("tone.mp3");

        Assert.Throws<InputException>(() => AudioFile.Count(folder.Write(name, playlist)));
    }

    [Theory]
    [InlineData("opposite.flac", "-af", "pan=stereo|c0=c0|c1=-1*c0", "-ar", "96000", "-sample_fmt", "s32")]
    [InlineData("rear.wav", "-af", "pan=5.1|c5=c0", "-ar", "8000", "-c:a", "pcm_f64le")]
    [InlineData("video.mkv", "-f", "lavfi", "-i", "color=s=16x16:d=1", "-c:v", "mjpeg", "-c:a", "flac")]
    public void Sound_is_found_in_any_channel_and_phase_and_in_video(string name, params string[] options) => Assert.InRange(
        TensorPrimitives.CosineSimilarity(AudioFile.ReadAll(Convert(name, options)), AudioFile.ReadAll(folder["tone.wav"])),
        0.99, 1.01);

    [Theory]
    [InlineData("lie.wav", "data", 0x00, 0x10, 0x00, 0x00)]
    [InlineData("lie.wav", "data", 0x00, 0x00, 0x00, 0x00)]
    [InlineData("lie.wav", "data", 0x00, 0x00, 0x00, 0x7F)]
    [InlineData("lie.aiff", "SSND", 0x00, 0x00, 0x10, 0x08)]
    public void The_length_is_that_of_the_sound_and_not_of_the_header(string name, string chunk, params int[] size)
    {
        var file = File.ReadAllBytes(Convert(name, "-ac", "2", "-ar", "44100"));
        var at = file.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(chunk)) + 4;
        size.Select(part => (byte)part).ToArray().CopyTo(file, at);

        Assert.Equal(AudioFile.Rate, AudioFile.Count(folder.Write(name, file)));
    }

    [Fact]
    public void Tags_after_the_sound_are_not_sound() => Assert.Equal(
        AudioFile.Rate, AudioFile.Count(folder.Write("tagged.wav", [.. Samples.Tone(440), .. "LIST\x04\0\0\0INFO"u8])));

    [Fact]
    public void Any_bytes_for_a_header_give_options_of_a_known_form()
    {
        byte[][] files = [File.ReadAllBytes(Convert("a.aiff"))[..200], Samples.Tone(440)[..200]];
        Gen.Select(Gen.Int[0, 1], Gen.Select(Gen.Int[0, 60], Gen.Byte).Array[0, 6], Gen.Int[0, 200]).Check(300, sample =>
        {
            var file = files[sample.Item1].ToArray();
            Array.ForEach(sample.Item2, change => file[change.Item1] = change.Item2);
            Assert.Matches(
                @"^(|-f wav -ignore_length 1|-format_whitelist (s\d+(be)?) -f \2( -\w+ -?\d+){3})$",
                UnderstatedLength.Options(folder.Write("damaged", file[..sample.Item3])));
        });
    }

    [Theory]
    [InlineData("cut.mp3")]
    [InlineData("cut.flac")]
    [InlineData("cut.m4a", "-movflags", "+faststart")]
    public void A_file_cut_short_gives_what_it_holds(string name, params string[] options)
    {
        var file = File.ReadAllBytes(Convert(name, ["-af", "aloop=9:16000", .. options]));

        Assert.InRange(AudioFile.Count(folder.Write(name, file[..(file.Length / 2)])), 3 * AudioFile.Rate, 6 * AudioFile.Rate);
    }

    [Fact]
    public void A_recording_past_the_limit_is_refused_after_one_hour_of_it()
    {
        // A file with a hole in it: 25 hours of silence that take no space.
        var path = folder.Write(
            "long.au", [.. ".snd"u8, 0, 0, 0, 24, 255, 255, 255, 255, 0, 0, 0, 2, 0, 0, 0x3E, 0x80, 0, 0, 0, 1]);
        using (var file = File.OpenWrite(path))
        {
            file.SetLength(25 * 3600L * AudioFile.Rate);
        }

        var read = 0L;
        var error = Assert.Throws<InputException>(() => AudioFile.Read(path).Sum(block => read += block.Length));

        Assert.Contains("limit of 24 hours", error.Message, StringComparison.Ordinal);
        Assert.InRange(read, 0, 3600L * AudioFile.Rate);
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
        folder.Write("tone.wav", Samples.Tone(440));
        return folder.Transcode("tone.wav", name, options);
    }
}
