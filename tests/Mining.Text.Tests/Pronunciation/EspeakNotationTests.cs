using Mining.Text.Phonetics;
using Mining.Text.Pronunciation;

namespace Mining.Text.Tests.Pronunciation;

public sealed class EspeakNotationTests
{
    [Theory]
    [InlineData("de", "durch", "d ʊ ɾ ç")]
    [InlineData("da", "fem", "f ɛ m")]
    [InlineData("da", "hund", "h u n")]
    [InlineData("ky", "чоң", "t ʃ o ŋ")]
    [InlineData("uz", "choy", "t ʃ ɑ j")]
    [InlineData("om", "yaada", "j aː d a")]
    [InlineData("qu", "t'anta", "tʼ a n t a")]
    [InlineData("ka", "კაცი", "kʼ a t sʰ i")]
    [InlineData("is", "hljóð", "l̊ j o ʊː ð")]
    [InlineData("pl", "miasto", "mʲ a s t ɔ")]
    [InlineData("vi", "có", "k ɔ ˧˥")]
    [InlineData("vi", "lợn", "l əː ˧˩ n")]
    [InlineData("vi", "lớn", "l əː ˧˥ n")]
    [InlineData("vi", "thư", "tʰ ɨ ˧")]
    [InlineData("cmn", "妈", "m ɑ ˥")]
    [InlineData("cmn", "马", "m ɑ ˨˩˦")]
    [InlineData("cmn", "骂", "m ɑ ˥˩")]
    [InlineData("cmn", "中国", "ʈ ʂ ʊ ˥ ŋ k u o ˧˥")]
    [InlineData("yue", "香港", "h œ ˥ ŋ k ɔ ˧˥ ŋ")]
    [InlineData("yue", "怕", "pʰ aː ˧")]
    public void A_mnemonic_becomes_the_phone_that_it_stands_for(string language, string word, string phones) =>
        Assert.Equal(phones, string.Join(' ', new Pronouncer(Language.Of(language).WithPronunciation("espeak-ng"))
            .Pronounce([word])[word][0]));

    [Theory]
    [InlineData("sw", "ng'ombe", "ŋ o m b e")]
    [InlineData("qu", "ch'aki", "t ʃʼ a k i")]
    [InlineData("en", "москва", "m o s k v a")]
    [InlineData("de", "москва", "m o s k v a")]
    [InlineData("ar", "أعلنت", "ʔ a ʕ l a n a t")]
    [InlineData("ja", "東京", "")]
    [InlineData("cmn", "𠮷", "")]
    [InlineData("cs", "dph", "d eː p eː h aː")]
    public void A_word_that_the_voice_cannot_read_is_pronounced_by_letters_or_not_at_all(string code, string word, string phones)
    {
        var pronouncer = new Pronouncer(Language.Of(code).WithPronunciation("espeak-ng"));

        Assert.Equal(phones, string.Join(' ', pronouncer.Pronounce([word])[word].FirstOrDefault([])));
    }

    [Theory]
    [InlineData("man˧˥", "m a ˧˥ n")]
    [InlineData("m a n ˧˥", "m a ˧˥ n")]
    [InlineData("bàtá", "b a ˨ t a ˦")]
    [InlineData("áà", "aː ˦˨")]
    [InlineData("kái", "k a i ˦")]
    [InlineData("bʱ tˠ kʼ ɡʷ tːʲ", "bʰ tˤ kʼ ɡʷ tʲː")]
    public void Written_tones_and_marks_have_one_form(string written, string phones) =>
        Assert.Equal(phones, string.Join(' ', Ipa.Written(written, new Dictionary<string, string[]>(), Assert.Fail)));
}
