using Mining.Speech.Decoding;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Decoding;

public sealed class BeamSearchTests
{
    [Fact]
    public void Words_are_heard_in_an_order_that_no_text_had() => Assert.Equal(
        "pod mostem plave vlak",
        Ideal.Text(BeamSearch.Run(Ideal.Scores("pod mostem _ plave vlak"), Ideal.Lexicon("Ryba plave pod mostem. Vlak odjel."))));

    [Theory]
    [InlineData("chci mít auto")]
    [InlineData("musíš mýt nádobí")]
    public void The_language_model_chooses_between_homophones(string said) =>
        Assert.Equal(said, Ideal.Text(BeamSearch.Run(Ideal.Scores(said), Ideal.Lexicon("Chci mít auto. Musíš mýt nádobí."))));

    [Fact]
    public void A_vocabulary_adds_words_that_no_text_holds_and_bars_all_others()
    {
        var lexicon = Ideal.Lexicon("Ryba plave pod mostem.", ["velryba", "plave", "hostem"]);

        Assert.Equal("velryba plave hostem", Ideal.Text(BeamSearch.Run(Ideal.Scores("velryba plave mostem"), lexicon)));
    }

    [Fact]
    public void A_second_pass_hears_a_form_that_the_vocabulary_lacks_and_leaves_the_first_lexicon_alone()
    {
        var (scores, lexicon) = (Ideal.Scores("pod školou"), Ideal.Lexicon("Ryba pod vodou. Voda pod rybou. Škola."));
        var forms = new Inflections(lexicon.Words, []);
        var first = Ideal.Text(BeamSearch.Run(scores, lexicon, out var lattice));
        var wider = lexicon.Widened(lattice.SelectMany(word => forms.Of(lexicon.Words[word]), (word, form) => (word, form)));

        Assert.Equal(("pod škola", "pod školou"), (first, Ideal.Text(BeamSearch.Run(scores, wider))));
        Assert.Equal(first, Ideal.Text(BeamSearch.Run(scores, lexicon)));
    }

    [Fact]
    public void Silence_and_no_audio_give_no_words()
    {
        Assert.Empty(BeamSearch.Run(Ideal.Scores("_ _"), Ideal.Lexicon("A o u.")));
        Assert.Empty(BeamSearch.Run(new Matrix(0, PhoneSet.Broad.Labels), Ideal.Lexicon("A o u.")));
    }

    [Fact]
    public void Phones_are_heard_with_no_lexicon() =>
        Assert.Equal("ribaplave", string.Concat(GreedyCtcDecoder.Of(Ideal.Scores("ryba _ plave"), PhoneSet.Broad)));

    [Fact]
    public void The_prior_lifts_a_phone_that_blank_always_outweighs()
    {
        float[] speech = [0.6f, 0.39f, 0.01f], pause = [0.98f, 0.01f, 0.01f];
        var posteriors =
            new Matrix([.. Enumerable.Range(0, 3000).SelectMany(t => t % 4 == 0 ? speech : pause).Select(p => MathF.Log(p))], 3);

        var scores = new LabelPrior([posteriors]).Scores(posteriors);

        Assert.Equal((0, 0), (scores[0][1], scores[1][PhoneSet.Blank]));
    }
}
