using Mining.Speech.Decoding;

namespace Mining.Speech.Tests.Decoding;

public sealed class PhoneAlignmentTests
{
    [Fact]
    public void Each_phone_has_the_frames_that_forced_alignment_gives_it_as_a_word()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var (labels, frames) = (random.GetItems<int>([1, 2, 3], random.Next(1, 6)), random.Next(1, 13));
            var scores = new Matrix([.. Enumerable.Range(0, 4 * (frames + 2)).Select(_ => -8 * random.NextSingle())], 4);
            var word = new DecodedWord("", 1, 1 + frames) { Pronunciation = new WordPronunciation("", labels, []) };

            var expected = ForcedAlignment.Of(
                scores, word.Start, word.End, [.. labels.Select(label => new[] { new WordPronunciation("", [label], []) })]);

            Assert.Equal((expected ?? []).Select(phone => (phone.Start, phone.End)), PhoneAlignment.Of(scores, word));
        }
    }
}
