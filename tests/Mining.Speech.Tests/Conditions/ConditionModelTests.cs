using System.Numerics.Tensors;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Models;

namespace Mining.Speech.Tests.Conditions;

/// <summary>The built-in model and the signal measures, on synthetic speech.</summary>
public sealed class ConditionModelTests
{
    // Three quarters of a second. The model cannot hear past a recording's ends, and takes even silence there for speech.
    private const int DoubtfulEnd = 25;

    // The detector keeps 0.45 s to each side of speech, and up to 1.6 s more of music that sounds a little like a voice.
    private const int Padding = 15;
    private const int MostMusicKept = 69;

    private static readonly Spoken Bulletin = Spoken.Of(Spoken.News[..2]);
    private static readonly float[] Speech = Bulletin.Samples[Bulletin.Sentences[0].Start..Bulletin.Sentences[^1].End];
    private static readonly float Level = TensorPrimitives.Norm(Speech) / MathF.Sqrt(Speech.Length);

    [Fact]
    public void Clean_speech_is_studio_speech_and_nothing_else() => Assert.Equal(["studio"], Of(Speech).TagNames);

    [Fact]
    public void A_jingle_alone_has_no_speech() => Assert.Empty(Listen(Chords(6 * AudioFile.Rate, 0)).Speech);

    [Fact]
    public void Speech_between_jingles_is_kept_whole_with_at_most_about_two_seconds_of_each()
    {
        var jingle = Chords(6 * AudioFile.Rate, 0);

        var stretch = Assert.Single(Listen([.. jingle, .. Speech, .. jingle]).Speech);

        Assert.InRange(Frames(jingle) - stretch.Start.Value, Padding, MostMusicKept);
        Assert.InRange(stretch.End.Value - Frames(jingle) - Frames(Speech), Padding, MostMusicKept);
    }

    [Fact]
    public void Faint_speech_after_long_digital_silence_is_kept_whole()
    {
        var silence = new float[30 * AudioFile.Rate];

        var stretch = Assert.Single(
            Listen([.. silence, .. Speech.Select(sample => sample / 50)]).Speech, found => found.End.Value > DoubtfulEnd);

        Assert.InRange(Frames(silence) - stretch.Start.Value, Padding, Padding + 8);
        Assert.Equal(Frames(silence) + Frames(Speech), stretch.End.Value);
    }

    [Fact]
    public void A_long_pause_is_left_out_and_the_speech_on_both_sides_is_kept_whole()
    {
        var pause = new float[3 * AudioFile.Rate];

        var stretches = Listen([.. Speech, .. pause, .. Speech]).Speech;

        Assert.Equal(2, stretches.Count);
        Assert.Equal((0, Frames([.. Speech, .. pause, .. Speech])), (stretches[0].Start.Value, stretches[1].End.Value));
        Assert.InRange(stretches[0].End.Value - Frames(Speech), Padding, Padding + 8);
        Assert.InRange(Frames(Speech) + Frames(pause) - stretches[1].Start.Value, Padding, Padding + 8);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(60)]
    public void Silence_is_left_out_but_for_its_first_and_last_three_quarters_of_a_second(int seconds)
    {
        var silence = new float[seconds * AudioFile.Rate];

        Assert.DoesNotContain(
            Listen(silence).Speech, found => found.End.Value > DoubtfulEnd && found.Start.Value < Frames(silence) - DoubtfulEnd);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(479)]
    [InlineData(480)]
    [InlineData(80_000)]
    public void Silence_of_any_length_has_no_signal_and_no_flaw(int samples)
    {
        var (tags, snr) = Listen(new float[samples]).Of(0..1000, []);

        Assert.InRange(snr, -10, 0);
        Assert.Equal(Condition.None, tags & (Condition.Clipping | Condition.Hesitation | Condition.Overlap));
    }

    [Fact]
    public void Speech_over_music_is_tagged_so() =>
        Assert.Equal(Condition.Music, Of(Mix(Speech, Chords(Speech.Length, -12))).Tags);

    [Theory]
    [InlineData(5, Condition.Noise)]
    [InlineData(15, Condition.Noise)]
    [InlineData(30, Condition.Studio)]
    public void Noise_is_measured_within_two_decibels_and_tagged_when_loud(int snr, Condition tag)
    {
        var random = new Random(1);

        var conditions = Of(Mix(Speech, AtLevel([.. Speech.Select(_ => random.NextSingle() - 0.5f)], -snr)));

        Assert.Equal(snr, conditions.Snr, tolerance: 2);
        Assert.Equal(tag, conditions.Tags);
    }

    [Fact]
    public void Speech_that_went_through_a_telephone_codec_is_telephone_speech() =>
        Assert.Equal(Condition.Telephone, Of(Ffmpeg.ThroughCodec(Speech, "-c:a pcm_mulaw -ar 8000")).Tags);

    [Theory]
    [InlineData("-c:a pcm_s16le")]
    [InlineData("-c:a mp2 -b:a 64k")]
    public void Clipping_is_found_after_a_change_of_gain_and_a_codec(string encoder)
    {
        float[] clipped = [.. Speech.Select(sample => Math.Clamp(sample, -2 * Level, 2 * Level) / 3)];

        Assert.Equal(Condition.Studio | Condition.Clipping, Of(Ffmpeg.ThroughCodec(clipped, encoder)).Tags);
    }

    [Theory]
    [InlineData(0.2, false, false)]
    [InlineData(0.34, true, false)]
    [InlineData(0.34, false, true)]
    [InlineData(0.6, true, true)]
    public void A_held_vowel_is_a_hesitation_sooner_between_words_than_within_one(double seconds, bool inWord, bool hesitates)
    {
        var pause = new float[AudioFile.Rate / 5];
        var vowel = AtLevel([.. Enumerable.Range(0, (int)(seconds * AudioFile.Rate)).Select(i => Tone(120, i))], 0);
        float[] sound = [.. Speech, .. pause, .. vowel, .. pause, .. Speech];
        Range[] words = inWord ? [0..Frames(sound)] : [0..Frames(Speech), (Frames(sound) - Frames(Speech))..Frames(sound)];

        Assert.Equal(hesitates, Listen(sound).Of(.., words).Tags.HasFlag(Condition.Hesitation));
    }

    [Fact]
    public void Two_voices_at_once_overlap_and_two_in_turn_do_not()
    {
        var other = AtLevel(Spoken.Of([string.Join(' ', Spoken.News[2..5])], "en-us+f3").Samples[..Speech.Length], 0);

        Assert.True(Of(Mix(Speech, other)).Tags.HasFlag(Condition.Overlap));
        Assert.False(Of([.. Speech, .. other]).Tags.HasFlag(Condition.Overlap));
    }

    [Fact]
    public void The_size_of_the_blocks_changes_nothing()
    {
        var sound = Mix(Speech, Chords(Speech.Length, -12));

        Assert.Equal(Listen(sound).Of(.., []), Listen(sound, block: 333).Of(.., []));
    }

    private static int Frames(float[] sound) => sound.Length / Features.FrameSamples;

    private static SegmentConditions Of(float[] sound) => Listen(sound).Of(.., []);

    private static ChunkConditions Listen(float[] sound, int block = 1 << 14)
    {
        using var model = new ConditionModel(Device.Cpu);
        float[][] blocks = [.. sound.Chunk(block)];
        return model.Analyse(Filterbank.Of(blocks), WaveformAnalysis.Of(blocks));
    }

    private static float[] Mix(float[] first, float[] second) => [.. first.Zip(second, (a, b) => a + b)];

    private static float[] AtLevel(float[] sound, double decibels)
    {
        var gain = Level * (float)Math.Pow(10, decibels / 20) * MathF.Sqrt(sound.Length) / TensorPrimitives.Norm(sound);
        return [.. sound.Select(sample => sample * gain)];
    }

    private static float Tone(double hertz, int sample) =>
        (float)Enumerable.Range(1, 8).Sum(n => Math.Sin((2 * Math.PI * n * hertz * sample / AudioFile.Rate) + (n * n)) / n);

    /// <summary>Major chords, struck twice a second.</summary>
    private static float[] Chords(int length, double decibels)
    {
        const int Beat = AudioFile.Rate / 2;
        double[] roots = [196, 262, 220, 294];
        double[] intervals = [1, 1.26, 1.5];
        float Sample(int i) =>
            MathF.Exp(-2f * (i % Beat) / Beat) * intervals.Sum(interval => Tone(interval * roots[i / Beat % roots.Length], i));
        return AtLevel([.. Enumerable.Range(0, length).Select(Sample)], decibels);
    }
}
