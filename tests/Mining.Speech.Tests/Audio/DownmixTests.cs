using System.Numerics.Tensors;
using CsCheck;
using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Audio;

public sealed class DownmixTests
{
    private const int Step = AudioFile.Rate / 10;
    private const int Fade = AudioFile.Rate / 200;

    private static readonly Spoken Bulletin = Spoken.Of(Spoken.News[..3]);
    private static readonly float[] Speech = Bulletin.Samples;
    private static readonly (int Left, int Right)[] Gains = [(1, 1), (1, -1), (1, 0), (0, 1)];

    [Fact]
    public void Speech_is_whole_whichever_channel_or_phase_it_moves_to_but_for_the_tenth_of_a_second_of_the_edit() =>
        Gen.Int[40_000, 70_000].Check(4, length => Assert.All(
            from before in Gains from after in Gains select new[] { before, after },
            gains =>
            {
                var mixed = Mix(at => gains[at / length % 2].Left * Speech[at], at => gains[at / length % 2].Right * Speech[at]);

                // The phase is chosen once for each step, so it can be right for only one side of an edit.
                bool HoldsEdit(int start) => start / length != (start + Step - 1) / length;
                Assert.All(StepsWithSpeech().Where(start => !HoldsEdit(start)), start =>
                {
                    var part = (start + Fade)..(start + Step);
                    Assert.InRange(Likeness(mixed, part), 0.999, 1.001);
                    Assert.InRange(Gain(mixed, part), 0.499, 1.001);
                });
            }));

    [Fact]
    public void Hiss_and_hum_in_the_other_channel_are_left_out()
    {
        var random = new Random(1);

        var mixed = Mix(at => (0.2f * (random.NextSingle() - 0.5f)) + (0.1f * MathF.Sin(at / 51f)), at => Speech[at]);

        // Hiss is told from speech block by block, so it stays in a last block that holds only the closing pause.
        var end = Bulletin.Sentences[^1].End;
        Assert.Equal(Speech[..end], mixed[..end]);
    }

    [Fact]
    public void Two_speakers_with_a_channel_each_are_both_kept()
    {
        var mixed = Mix(at => Speech[at], at => Speech[^(at + 1)]);

        float[] both = [.. Speech.Zip(Speech.Reverse(), (left, right) => (left + right) / 2)];
        Assert.Equal(both, mixed);
    }

    private static IEnumerable<int> StepsWithSpeech() => Enumerable.Range(0, Speech.Length / Step).Select(step => step * Step)
        .Where(start => TensorPrimitives.Norm(Speech.AsSpan(start + Fade, Step - Fade)) > 0.1);

    private static float Gain(float[] mixed, Range part) =>
        TensorPrimitives.Norm(mixed.AsSpan(part)) / TensorPrimitives.Norm(Speech.AsSpan(part));

    /// <summary>One for the same sound at any level, in either polarity.</summary>
    private static float Likeness(float[] mixed, Range part) =>
        Math.Abs(TensorPrimitives.CosineSimilarity(mixed.AsSpan(part), Speech.AsSpan(part)));

    private static float[] Mix(Func<int, float> left, Func<int, float> right)
    {
        var downmix = new Downmix(2);
        return
        [
            .. Enumerable.Range(0, Speech.Length).SelectMany(at => new[] { left(at), right(at) })
                .Chunk(2 * Downmix.BlockSeconds * AudioFile.Rate).SelectMany(block => downmix.Mix(block).ToArray()),
        ];
    }
}
