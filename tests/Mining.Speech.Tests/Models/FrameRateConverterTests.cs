using Mining.Speech.Decoding;
using Mining.Speech.Models.External;

namespace Mining.Speech.Tests.Models;

public sealed class FrameRateConverterTests
{
    // A blank, a word boundary, three letters, three subwords, and a token that is masked.
    private static readonly int[]?[] Spellings = [[], [], [1], [2], [3], [1, 2], [2, 2, 3], [3, 1, 2, 1, 3], null];

    [Theory]
    [InlineData(10, 5, 9)]
    [InlineData(20, 5, 5)]
    [InlineData(30, 5, 3)]
    [InlineData(40, 8, 6)]
    [InlineData(80, 8, 3)]
    public void Every_token_is_spelled_once_in_order_and_near_its_time(int milliseconds, int tokens, int pause)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            // Bursts of tokens with no blank between them, some of which last for two frames.
            var (random, path) = (new Random(seed), new List<int>(new int[4 * pause]));
            for (var burst = 0; burst < 40; burst++)
            {
                path.AddRange(
                    [.. random.GetItems([.. Enumerable.Range(1, tokens - 1)], random.Next(1, 4)), .. new int[2 * pause]]);
            }

            var (pace, said) =
                (milliseconds / 30.0, path.Index().Where(at => at.Index > 0 && at.Item != path[at.Index - 1]).ToList());
            var heard = Scores(new FrameRateConverter(Spellings, 4, pace).Of(Logits(path), (int)(path.Count * pace)));

            Assert.Equal(said.SelectMany(at => Spellings[at.Item]!), GreedyCtcDecoder.Labels(heard, 0, heard.Rows));
            var last = said.Last(at => at.Item > 1);
            Assert.InRange(Enumerable.Range(0, heard.Rows).Last(frame => heard[frame][0] < 0) - (last.Index * pace), -2, 12);
        }
    }

    [Fact]
    public void Speech_in_masked_tokens_does_not_pass_for_a_pause()
    {
        var heard = new FrameRateConverter(Spellings, 4, 1).Of(Logits([0, 8, 0]), 3);

        Assert.True(heard[0][0] > -0.1 && heard[1][0] < -5);
    }

    private static Matrix Logits(List<int> path) => new(
        [.. path.SelectMany(token => Enumerable.Range(0, Spellings.Length).Select(other => other == token ? 9f : 0))],
            Spellings.Length);

    private static Matrix Scores(Matrix posteriors) => new LabelPrior([posteriors]).Scores(posteriors);
}
