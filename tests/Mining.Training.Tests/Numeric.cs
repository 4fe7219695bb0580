namespace Mining.Training.Tests;

/// <summary>Checks gradients against central differences.</summary>
internal static class Numeric
{
    public static float[] Noise(int count, double size)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => (float)random.Between(-size, size))];
    }

    public static double Slope(float[] values, int index, Func<double> loss, float step)
    {
        var original = values[index];
        values[index] = original + step;
        var above = loss();
        values[index] = original - step;
        var below = loss();
        values[index] = original;
        return (above - below) / (2 * step);
    }

    public static void AssertOverwritesWithGradient(float[] values, Func<float[], double> loss)
    {
        float[] gradient = [.. values];
        loss(gradient);
        Assert.Contains(gradient, value => Math.Abs(value) > 0.1);
        Assert.All(Enumerable.Range(0, values.Length), i =>
            Assert.Equal(Slope(values, i, () => loss([.. values]), 0.01f), gradient[i], 2e-3));
    }
}
