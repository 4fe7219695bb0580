using System.Numerics.Tensors;
using Mining.Speech.Audio;
using Mining.Training.Augmentation;

namespace Mining.Training.Tests.Augmentation;

public sealed class AugmentationTests
{
    [Theory]
    [InlineData(50, 0, 0.1)]
    [InlineData(1000, 0.9, 1.1)]
    [InlineData(6000, 0, 0.1)]
    public void The_telephone_passes_its_band_alone(int hertz, double least, double most)
    {
        var sound = Tone(hertz);

        Effects.Telephone(sound, new Random(1));

        Assert.InRange(TensorPrimitives.Norm(sound) / TensorPrimitives.Norm(Tone(hertz)), least, most);
    }

    [Fact]
    public void A_faster_tone_is_shorter_and_higher()
    {
        var faster = Effects.AtSpeed(Tone(400), 1.25);

        Assert.InRange(faster.Length, 12_790, 12_800);
        Assert.True(TensorPrimitives.CosineSimilarity(faster, Tone(500).AsSpan(0, faster.Length)) > 0.95);
    }

    [Fact]
    public void A_room_answers_after_the_sound_and_never_before()
    {
        var click = new float[AudioFile.Rate];
        click[1000] = 1;

        Effects.Reverberate(click, new Random(1));

        Assert.Equal((0, 1), (TensorPrimitives.Norm(click.AsSpan(0, 1000)), click[1000]));
        Assert.InRange(TensorPrimitives.Norm(click.AsSpan(1001)), 0.05, 1);
    }

    [Fact]
    public void Every_codec_changes_a_clip_but_keeps_its_loudness()
    {
        var clip = new TrainingClip(Wav.ToPcm(Tone(700)), ["a"], "en");

        using var spool = new SampleSpool();
        var copies = Codecs.Copies([.. Enumerable.Repeat(clip, 20)], spool).Values.Select(copy => copy.Samples()).ToList();

        Assert.Equal(5, copies.DistinctBy(copy => string.Join(' ', copy)).Count());
        Assert.All(copies, copy =>
            Assert.InRange(TensorPrimitives.Norm(Wav.FromPcm(copy)) / TensorPrimitives.Norm(Tone(700)), 0.8, 1.2));
    }

    [Fact]
    public void The_parts_of_a_sequence_cover_its_frames_in_order()
    {
        TrainingClip[] clips = [new(Wav.ToPcm(Tone(300)), ["a"], "en"), new(new short[2000], ["t"], "en")];
        using var spool = new SampleSpool();
        var augmenter = new Augmenter(clips, spool);

        Assert.All(Enumerable.Range(0, 60).Select(seed => augmenter.Record([1, 0], RandomDraws.For(1, seed))), sequence =>
        {
            Assert.Equal([clips[1], clips[0]], sequence.Parts.Select(part => part.Clip).OfType<TrainingClip>());
            Assert.Equal(
                [0, .. sequence.Parts.Select(part => part.End)],
                [.. sequence.Parts.Select(part => part.Start), sequence.Features.Rows]);
            Assert.True(sequence.Features.Values.All(float.IsFinite));
        });
    }

    private static float[] Tone(int hertz) =>
        [.. Enumerable.Range(0, AudioFile.Rate).Select(i => MathF.Sin(MathF.Tau * hertz * i / AudioFile.Rate) / 2)];
}
