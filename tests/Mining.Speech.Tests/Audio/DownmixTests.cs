using System.Numerics.Tensors;
using CsCheck;
using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Audio;

public sealed class DownmixTests
{
    private static readonly float[] Speech = Spoken.Of(Spoken.News[..3]).Samples;
    private static readonly (int Left, int Right)[] Gains = [(1, 1), (1, -1), (1, 0), (0, 1)];

    [Fact]
    public void Speech_is_whole_whichever_channel_or_phase_it_moves_to() =>
        Gen.Select(Gen.Int[0, 3].Select(kind => Gains[kind]).Array[3], Gen.Int[40_000, 70_000]).Check(20, sample =>
        {
            var (gains, length) = sample;
            var mixed = Mix(at => gains[at / length % 3].Left * Speech[at], at => gains[at / length % 3].Right * Speech[at]);

            // The tenth of a second that holds an edit has one phase for both of its sides.
            const int Step = AudioFile.Rate / 10;
            Assert.All(
                Enumerable.Range(0, Speech.Length / length),
                part => Assert.InRange(Likeness(mixed, ((part * length) + Step)..(((part + 1) * length) - Step)), 0.93, 1.001));
        });

    [Fact]
    public void Hiss_and_hum_in_the_other_channel_are_left_out()
    {
        var random = new Random(1);

        var mixed = Mix(at => (0.2f * (random.NextSingle() - 0.5f)) + (0.1f * MathF.Sin(at / 51f)), at => Speech[at]);

        Assert.InRange(Likeness(mixed, ..(2 * Downmix.BlockSamples)), 0.999, 1.001);
    }

    [Fact]
    public void Two_speakers_with_a_channel_each_are_both_kept()
    {
        var mixed = Mix(at => Speech[at], at => Speech[^(at + 1)]);

        float[] both = [.. Speech.Zip(Speech.Reverse(), (left, right) => left + right)];
        Assert.True(TensorPrimitives.CosineSimilarity(mixed, both) > 0.95);
    }

    private static float Likeness(float[] mixed, Range part) =>
        TensorPrimitives.CosineSimilarity(mixed.AsSpan(part), Speech.AsSpan(part));

    private static float[] Mix(Func<int, float> left, Func<int, float> right) =>
    [
        .. Enumerable.Range(0, Speech.Length).SelectMany(at => new[] { left(at), right(at) })
            .Chunk(2 * Downmix.BlockSamples).SelectMany(new Downmix(2).Mix),
    ];
}
