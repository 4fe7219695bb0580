using Mining.Text.Phonetics;
using Mining.Text.Pronunciation;

namespace Mining.Text.Tests.Pronunciation;

public sealed class PronouncerTests
{
    [Theory]
    [InlineData("tʃ_t_ˈi_r̝_i", "t ʃ t i r̝ i")]
    [InlineData("(en)_f_ˈaɪɚ_(ru)", "f a ɪ ə ɹ")]
    [InlineData("b_ˈu_tː_o_n k_ˈææ", "b u tː o n k æː")]
    [InlineData("ɪ_ç b_ɔ̃ ˈɛ_l_1", "ɪ ç b ɔ̃ ɛ l")]
    public void Stress_digits_and_language_flags_are_not_phones(string ipa, string phones) =>
        Assert.Equal(phones, string.Join(' ', Ipa.Phones(EspeakNotation.ToIpa("en", ipa))));

    [Theory]
    [InlineData("ɲ", "n")]
    [InlineData("ŋ", "n")]
    [InlineData("c", "t")]
    [InlineData("r̝", "ʒ")]
    [InlineData("r̝̊", "ʃ")]
    [InlineData("ɦ", "h")]
    [InlineData("ɣ", "x")]
    [InlineData("ʎ", "l")]
    [InlineData("ɕ", "ʃ")]
    [InlineData("tʲ", "t")]
    [InlineData("ɛː", "e")]
    [InlineData("æ", "a")]
    [InlineData("ɔ̃", "o")]
    [InlineData("ɨ", "i")]
    public void A_phone_that_the_seed_lacks_maps_to_its_nearest(string phone, string nearest) =>
        Assert.Equal(nearest, PhoneSet.Broad.Phones[PhoneSet.Broad.LabelOf(phone) - 1]);

    [Fact]
    public void A_word_of_one_letter_sounds_as_in_a_sentence_before_it_sounds_as_its_name() =>
        Assert.Equal(["v", "v eː"], Variants("cs", "v"));

    [Fact]
    public void Each_voice_of_a_language_adds_its_variant() => Assert.Equal(["k ɑː ɹ", "k ɑː"], Variants("en", "car"));

    [Fact]
    public void A_word_that_cannot_be_said_has_no_phones_and_shifts_no_other()
    {
        var endless = new string('a', 5000);
        var pronouncer = new Pronouncer(Language.Of("cs"));

        var labels = pronouncer.PronounceLabels([["pes"], ["pes", endless], ["ryba", "plave"]]);

        Assert.Equal(["pes", null, "ribaplave"], labels.Select(phones => phones is null ? null : string.Concat(phones)));
    }

    private static IEnumerable<string> Variants(string language, string word) =>
        new Pronouncer(Language.Of(language)).Pronounce([word])[word].Select(phones => string.Join(' ', phones));
}
