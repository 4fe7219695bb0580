using FftFlat;
using Mining.Speech.Audio;

namespace Mining.Speech.Tests.Audio;

public sealed class PowerSpectraTests
{
    [Theory]
    [InlineData(400, 512, true)]
    [InlineData(1024, 1024, false)]
    public void Every_lane_has_the_powers_that_a_library_finds_for_its_frame(int window, int size, bool centred)
    {
        const int Hop = 160;
        var random = new Random(1);
        float[] samples = [.. Enumerable.Range(0, window + (Hop * PowerSpectra.Lanes)).Select(_ => random.NextSingle())];

        var powers = new PowerSpectra(window, size).Of(samples, Hop, PowerSpectra.Lanes, centred).ToArray();

        for (var lane = 0; lane < PowerSpectra.Lanes; lane++)
        {
            var heard = samples[(lane * Hop)..][..window];
            var mean = centred ? heard.Average() : 0;
            double[] frame =
            [
                .. heard.Select((sample, i) => (sample - mean) * Math.Pow(Math.Sin(Math.PI * (i + 0.5) / window), 2)),
                .. new double[size + 2 - window],
            ];
            Assert.Equal(
                new RealFourierTransform(size).Forward(frame).ToArray().Select(bin => bin.Magnitude),
                powers.Select(bin => Math.Sqrt(bin[lane])),
                (expected, found) => Math.Abs(expected - found) < 1e-3);
        }
    }
}
