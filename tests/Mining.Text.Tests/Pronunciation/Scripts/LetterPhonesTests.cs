using CsCheck;
using Mining.Text.Phonetics;
using Mining.Text.Pronunciation;
using Mining.Text.Pronunciation.Scripts;

namespace Mining.Text.Tests.Pronunciation.Scripts;

// The phones are model-labelled.
public sealed class LetterPhonesTests
{
    [Theory]
    [InlineData("shule", "ʃ u l e")]
    [InlineData("yaja", "j a d ʒ a")]
    [InlineData("nyama", "ɲ a m a")]
    [InlineData("ng'ombe", "ŋ o m b e")]
    [InlineData("kpɛlɛ", "k p ɛ l ɛ")]
    [InlineData("baana", "b aː n a")]
    [InlineData("ts'a'", "t sʼ a ʔ")]
    [InlineData("city", "t ʃ i t i")]
    [InlineData("lεkώ", "l ɛ k ɔ ˦")]
    [InlineData("ọ̀kọ́", "ɔ ˨ k ɔ ˦")]
    [InlineData("báa", "b a ˦ a")]
    [InlineData("báá", "b aː ˦")]
    [InlineData("ńtá", "n ˦ t a ˦")]
    [InlineData("кӏант", "kʼ a n t")]
    [InlineData("नेपाल", "n eː p aː l")]
    [InlineData("सरकार", "s ə r k aː r")]
    [InlineData("করতে", "k ɔ r t eː")]
    [InlineData("മലയാളം", "m a l a j aː ɭ a m")]
    [InlineData("መንግሥት", "m ə n ɡ ɨ s t")]
    [InlineData("ⵜⴰⵎⴰⵣⵉⵖⵜ", "t a m a z i ɣ t")]
    [InlineData("ߒߞߏ", "n k o")]
    [InlineData("ᱥᱟᱱᱛᱟᱲᱤ", "s a n d a ɽ i")]
    [InlineData("کھانا", "kʰ ɑː n ɑː")]
    [InlineData("中", "")]
    public void A_language_with_no_voice_is_read_by_the_usual_sounds_of_its_letters(string word, string phones) =>
        Assert.Equal(phones, Variants(Language.Of("qaa"), word).FirstOrDefault(""));

    [Theory]
    [InlineData("letters-spanish", "jalla", "x a ʎ a")]
    [InlineData("letters-spanish", "huáqui", "w a k i")]
    [InlineData("letters-european", "jycy", "j i t s i")]
    [InlineData("letters-french", "ouché", "u ʃ e")]
    public void Each_convention_has_its_own_sounds(string source, string word, string phones) =>
        Assert.Equal(phones, Variants(Language.Of("qaa").WithPronunciation(source), word)[0]);

    [Theory]
    [InlineData("th", "ประเทศ", "p r a ˨˩ tʰ eː ˥˩ t")]
    [InlineData("th", "สนาม", "s a ˨˩ n aː ˩˦ m")]
    [InlineData("th", "แสดง", "s a ˨˩ d ɛː ˧ ŋ")]
    [InlineData("th", "เพื่อน", "pʰ ɯ ə ˥˩ n")]
    [InlineData("th", "นคร", "n a ˦˥ kʰ ɔː ˧ n")]
    [InlineData("th", "ม้า", "m aː ˦˥")]
    [InlineData("lo", "ຮຽນ", "h i ə n")]
    [InlineData("km", "ភាសា", "pʰ i ə s aː")]
    [InlineData("my", "ကျောင်း", "t ɕ a ʊ ˦ ɴ")]
    [InlineData("he", "שלום", "ʃ a l o m")]
    [InlineData("yo", "àwọn", "a ˨ w ɔ̃")]
    [InlineData("yo", "iṣẹ́", "i ʃ ɛ ˦")]
    [InlineData("ig", "nwanyị", "ŋʷ a ɲ ɪ")]
    [InlineData("ha", "ƙasa", "kʼ a s a")]
    [InlineData("so", "caano", "ʕ aː n o")]
    [InlineData("sw", "xenon", "x e n o n")]
    [InlineData("ar", "والحكومة", "w a l ħ a k uː m a")]
    [InlineData("ar", "الرئيس", "a rː a ʔ iː s")]
    [InlineData("ar", "ارتفاع", "ʔ i r t i f aː ʕ")]
    [InlineData("ar", "الشَّمْسُ", "a ʃː a m s u")]
    public void A_language_with_a_poor_voice_or_none_has_phones_by_default(string code, string word, string phones) =>
        Assert.Equal(phones, Variants(Language.Of(code), word)[0]);

    [Theory]
    [InlineData("أعلن", "اعلن")]
    [InlineData("الإسلام", "الاسلام")]
    [InlineData("حكومة", "حكومه")]
    [InlineData("مستشفى", "مستشفي")]
    [InlineData("إلى", "الي")]
    [InlineData("جداً", "جدا")]
    public void The_spellings_of_one_Arabic_word_have_the_same_phones(string word, string other)
    {
        Assert.Equal(Variants(Language.Of("ar"), word), Variants(Language.Of("ar"), other));
        Assert.InRange(Variants(Language.Of("ar"), word).Count, 1, 4);
    }

    [Theory]
    [InlineData('\u0041', '\u0370')]
    [InlineData('\u0370', '\u0590')]
    [InlineData('\u0590', '\u05FF')]
    [InlineData('\u0620', '\u0652')]
    [InlineData('\u0620', '\u06FF')]
    [InlineData('\u0900', '\u0DFF')]
    [InlineData('\u0E00', '\u0E4F')]
    [InlineData('\u0E80', '\u0EDF')]
    [InlineData('\u1000', '\u137F')]
    [InlineData('\u1780', '\u17DF')]
    [InlineData('\u0041', '\uD7FF')]
    public void Any_word_gives_few_variants_of_well_formed_phones(char first, char last)
    {
        var letters = new LetterPhones("qaa", "letters", accentsAreTones: true);
        Gen.String[Gen.Char[first, last], 1, 6].Check(1000, text => Assert.All(Language.Of("qaa").Words(text), word =>
        {
            var variants = letters.Of(word);
            Assert.InRange(variants.Count, 0, 4);
            Assert.All(variants.SelectMany(phones => phones), phone => Assert.Equal([phone], Ipa.Phones(phone)));
        }));
    }

    private static List<string> Variants(Language language, string word) =>
        [.. new Pronouncer(language).Pronounce([word])[word].Select(phones => string.Join(' ', phones))];
}
