using Mining.Training.Learning;

namespace Mining.Training.Tests.Learning;

public sealed class AllophoneCtcTests
{
    // Outputs 1 and 3 are allophones.
    private static readonly int[] Classes = [0, 1, 2, 1];

    [Fact]
    public void The_gradient_is_the_slope_of_the_loss() => Numeric.AssertOverwritesWithGradient(
        Numeric.Noise(12 * Classes.Length, 2), logits => AllophoneCtc.Gradient(logits, Classes, [1, 2, 3]));

    [Fact]
    public void Hearing_an_allophone_costs_nothing_and_hearing_another_phone_does()
    {
        static double Loss(int heard) =>
            AllophoneCtc.Gradient([.. Classes.Select((_, output) => output == heard ? 20f : 0)], Classes, [1]);

        Assert.Equal(0, Loss(3), 1e-3);
        Assert.True(Loss(2) > 15);
    }
}
