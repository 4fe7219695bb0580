using Mining.Training.Learning;

namespace Mining.Training.Tests.Learning;

public sealed class CtcGradientTests
{
    private const int Labels = 3;
    private const int Frames = 6;

    [Theory]
    [InlineData]
    [InlineData(1)]
    [InlineData(1, 1)]
    [InlineData(2, 1, 1, 2)]
    public void The_loss_sums_every_path_that_spells_the_label(params int[] label)
    {
        var logits = Numeric.Noise(Frames * Labels, 3);
        var frames = logits.Chunk(Labels).Select(row => row.Select(x => Math.Exp(x) / row.Sum(y => Math.Exp(y))).ToArray())
            .ToArray();
        var probability = Enumerable.Range(0, (int)Math.Pow(Labels, Frames))
            .Select(number => Enumerable.Range(0, Frames).Select(t => number / (int)Math.Pow(Labels, t) % Labels).ToArray())
            .Where(path => path.Where((step, t) => step != 0 && (t == 0 || path[t - 1] != step)).SequenceEqual(label))
            .Sum(path => path.Select((step, t) => frames[t][step]).Aggregate((a, b) => a * b));

        Assert.Equal(-Math.Log(probability), CtcGradient.Compute(logits, Labels, label), 1e-4);
    }

    [Fact]
    public void The_gradient_is_the_slope_of_the_loss() =>
        Numeric.AssertOverwritesWithGradient(Numeric.Noise(12 * Labels, 2), logits =>
            CtcGradient.Compute(logits, Labels, [1, 2, 2, 1]));

    [Fact]
    public void A_label_too_long_for_its_audio_teaches_nothing()
    {
        var logits = Numeric.Noise(2 * Labels, 1);

        Assert.Equal(0, CtcGradient.Compute(logits, Labels, [1, 1]));
        Assert.All(logits, value => Assert.Equal(0, value));
    }

    [Fact]
    public void A_minute_of_sure_and_wrong_outputs_gives_a_finite_gradient()
    {
        var logits = Numeric.Noise(2000 * Labels, 40);

        var loss = CtcGradient.Compute(logits, Labels, [.. Enumerable.Range(0, 800).Select(i => 1 + (i % 2))]);

        Assert.True(double.IsFinite(loss) && loss > 1000);
        Assert.All(logits, value => Assert.InRange(value, -1.001, 1.001));
    }
}
