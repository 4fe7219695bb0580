using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Decoding;

public sealed class SharedGarbageCostsTests
{
    private static readonly List<string> Sentences = Ideal.Sentences(30, seed: 1);
    private static readonly Matrix Clear = Ideal.Scores(string.Join(' ', Sentences));

    // What the decoy says is really spoken here, so it matches at any cost.
    private static readonly Matrix Reversed = Ideal.Scores("pršet silně den celý bude zítra");

    private static readonly TextPrefixTrees Decoy =
        GarbageCost.DecoyOf(TextGraph.Of(Ideal.Page("Zítra bude celý den silně pršet.").Tokens, Ideal.Czech, PhoneSet.Broad));

    private readonly SharedGarbageCosts costs = new();

    [Fact]
    public void The_first_chunk_of_three_measures_for_the_others()
    {
        var (high, low) = (GarbageCost.For(Clear, Decoy), GarbageCost.For(Reversed, Decoy));

        Assert.True(high > 2 * low, $"{high} against {low}");
        Assert.Equal(
            [high, high, high, low], Enumerable.Range(0, 4).Select(at => costs.For(at, at == 0 ? Clear : Reversed, Decoy)));
    }

    [Fact]
    public void After_a_silent_or_a_failed_chunk_the_next_measures_for_itself()
    {
        costs.For(0, Ideal.Scores("_ _ _"), Decoy);
        costs.End(3);

        Assert.Equal(GarbageCost.For(Reversed, Decoy), costs.For(1, Reversed, Decoy));
        Assert.Equal(GarbageCost.For(Reversed, Decoy), costs.For(4, Reversed, Decoy));
    }
}
