using CsCheck;
using Mining.Text.Ngrams;

namespace Mining.Text.Tests;

public sealed class NgramModelTests
{
    private static readonly string[] Vocabulary = ["a", "b", "c", "d", "e", "f", "g", "h"];

    [Fact]
    public void The_distribution_of_every_state_sums_to_one()
    {
        var sentences = Gen.Char["aaaabbbccdefxy"].Select(letter => $"{letter}").Array[0, 8].Array[0, 60];
        Gen.Select(sentences, Gen.Int[1, 4], (text, order) => (Text: text, Order: order)).Check(200, sample =>
        {
            var model = NgramModel.Train(sample.Text, Vocabulary, sample.Order);
            List<int> states = [model.Start];
            for (var at = 0; at < states.Count; at++)
            {
                var sum = Math.Exp(model.End(states[at]));
                for (var word = 0; word < Vocabulary.Length; word++)
                {
                    sum += Math.Exp(model.Score(states[at], word, out var next));
                    states.AddRange(states.Contains(next) ? [] : [next]);
                }

                Assert.Equal(1, sum, tolerance: 1e-5);
            }
        });
    }

    [Fact]
    public void A_small_text_gets_the_probabilities_of_the_formula()
    {
        var model = Train(2, "a b", "a b", "c b");

        // Of five different bigrams, two end in b. Their discounts free half of the mass, for nine outcomes.
        const double unigram = ((2 - 1.0) / 5) + (0.5 / 9);
        Assert.Equal(Math.Log(unigram), model.Unigram(1), tolerance: 1e-6);
        Assert.Equal(Math.Log(((2 - 1.0) / 2) + (0.5 * unigram)), Score(model, "a", "b"), tolerance: 1e-6);
    }

    [Fact]
    public void The_word_before_last_counts()
    {
        var model = Train(3, "a b c", "d b e");

        Assert.True(Score(model, "a b", "c") > Score(model, "a b", "e"));
        Assert.True(Score(model, "d b", "e") > Score(model, "d b", "c"));
    }

    [Fact]
    public void Histories_that_end_alike_share_a_state()
    {
        var model = Train(3, "a b c d", "e b c f");

        Assert.Equal(State(model, "a b c"), State(model, "h e b c"));
    }

    [Fact]
    public void No_ngram_reaches_across_a_word_outside_the_vocabulary()
    {
        var model = Train(3, "a x b", "x c", "a d");

        Assert.Equal(Score(model, "a", "c"), Score(model, "a", "b"));
    }

    [Fact]
    public void An_unseen_word_is_not_far_less_likely_than_one_seen_once()
    {
        var model = Train(3, "a b a c a b d");

        Assert.InRange(model.Unigram(3) - model.Unigram(7), 0.01, Math.Log(4));
    }

    [Fact]
    public void With_no_text_all_words_are_equally_likely() =>
        Assert.Equal(-Math.Log(9), Score(Train(3), "a b", "c"), tolerance: 1e-6);

    private static NgramModel Train(int order, params string[] sentences) =>
        NgramModel.Train(sentences.Select(sentence => sentence.Split(' ')), Vocabulary, order);

    private static float Score(NgramModel model, string history, string word) =>
        model.Score(State(model, history), Array.IndexOf(Vocabulary, word), out _);

    private static int State(NgramModel model, string history)
    {
        var state = model.Start;
        foreach (var word in history.Split(' '))
        {
            model.Score(state, Array.IndexOf(Vocabulary, word), out state);
        }

        return state;
    }
}
