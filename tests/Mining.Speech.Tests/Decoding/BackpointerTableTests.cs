using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Decoding;

public sealed class BackpointerTableTests
{
    [Fact]
    public void Tidying_keeps_every_paths_words_and_reuses_the_room_of_the_rest()
    {
        var (backpointers, random, tidyings) = (new BackpointerTable<int>(), new Random(1), 0);
        var paths = new (int Last, int[] Words)[8];
        Array.Fill(paths, (BackpointerTable<int>.None, []));
        for (var word = 1; word <= 10_000; word++)
        {
            var (last, words) = paths[random.Next(paths.Length)];
            paths[random.Next(paths.Length)] = (backpointers.Add(word, 0, 1, last), [word, .. words]);
            if (backpointers.IsCrowded)
            {
                backpointers.Tidy(linkOf => paths = [.. paths.Select(path => (linkOf(path.Last), path.Words))]);
                tidyings++;
            }
        }

        IEnumerable<int> WordsFrom(int link)
        {
            for (; link != BackpointerTable<int>.None; link = backpointers[link].Previous)
            {
                yield return backpointers[link].Word;
            }
        }

        Assert.All(paths, path => Assert.Equal(path.Words, WordsFrom(path.Last)));
        Assert.InRange(tidyings, 2, 10);
        Assert.InRange(backpointers.Next, 1, 7000);
    }

    [Fact]
    public void Both_searches_hear_every_word_of_speech_that_is_longer_than_their_first_trail()
    {
        var sentences = Ideal.Sentences(500, seed: 3);
        var (scores, text) = (Ideal.Scores(Ideal.Paused(sentences)), string.Join(". ", sentences));
        var page = TextGraph.Of(Ideal.Page(text).Tokens, Ideal.Czech, PhoneSet.Broad);

        Assert.Equal(string.Join(' ', sentences), Ideal.Text(TextConstrainedDecoder.Run(scores, page, garbageCost: 3)));
        Assert.Equal(string.Join(' ', sentences), Ideal.Text(BeamSearch.Run(scores, Ideal.Lexicon(text))));
    }
}
