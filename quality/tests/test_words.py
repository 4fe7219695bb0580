import unittest

from ..words import joined, tokens, words


class WordsTest(unittest.TestCase):
    def test_case_punctuation_and_composition_do_not_count(self) -> None:
        self.assertEqual(words("Pr\u030ci\u0301lis\u030c, ŽLUŤ-ouč!"), ["příliš", "žluť", "ouč"])

    def test_only_an_inner_apostrophe_stays(self) -> None:
        self.assertEqual(words("‘Don’t’ tʼikra o' giornale"), ["don't", "t'ikra", "o", "giornale"])

    def test_combining_marks_stay_inside_words(self) -> None:
        self.assertEqual(words("विजयादशमी का पर्व है। ɛ\u0301kɔ\u0300"), ["विजयादशमी", "का", "पर्व", "है", "ɛ\u0301kɔ\u0300"])

    def test_a_tone_makes_another_word(self) -> None:
        self.assertNotEqual(words("lợn"), words("lớn"))

    def test_arabic_vowel_marks_tatweel_and_joiners_do_not_count(self) -> None:
        self.assertEqual(words("كَتَبَ كتـــاب ـــ مي\u200cرود"), words("کتب کتاب میرود"))

    def test_spaces_do_not_count_in_a_script_that_has_none(self) -> None:
        self.assertEqual(words("今天很好。วันนี้"), words("今天 很 好 วัน นี้"))

    def test_tokens_give_their_sentence_back(self) -> None:
        self.assertEqual(joined(tokens("Well, it's half-way.")), "Well, it's half-way.")
