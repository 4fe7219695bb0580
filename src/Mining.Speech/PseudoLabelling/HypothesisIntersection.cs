using Mining.Speech.Decoding;
using Mining.Text.Pronunciation;
using Mining.Text.Writing;

namespace Mining.Speech.PseudoLabelling;

/// <summary>Decodes speech with each of two models, and finds the words that both have in the same place.</summary>
internal sealed class HypothesisIntersection(FrameScores frameScores, Lexicon lexicon, PhoneSet phones)
{
    /// <summary>The shared words in order, with one unknown word for all else that either decoded between two of them.</summary>
    public List<DecodedWord> In(IReadOnlyList<Range> speech, CancellationToken stop) =>
        Pronounced(Of(Recognise(frameScores.Primary, speech, stop), Recognise(frameScores.Secondary, speech, stop)));

    private static List<DecodedWord> Of(List<DecodedWord> first, List<DecodedWord> second)
    {
        var (words, lone, i, j) = (new List<DecodedWord>(), new List<DecodedWord>(), 0, 0);
        void AddLone(int until)
        {
            if (lone.Count > 0)
            {
                var start = Math.Clamp(lone.Min(word => word.Start), words.LastOrDefault()?.End ?? 0, until);
                words.Add(new DecodedWord(DecodedWord.Unknown, start, Math.Clamp(lone.Max(word => word.End), start, until)));
                lone.Clear();
            }
        }

        while (i < first.Count || j < second.Count)
        {
            var (one, other) = (first.ElementAtOrDefault(i), second.ElementAtOrDefault(j));
            if (one is not null && one.Text == other?.Text && one.Start <= other.End && other.Start <= one.End)
            {
                AddLone(until: one.Start);
                words.Add(one);
                (i, j) = (i + 1, j + 1);
            }
            else
            {
                lone.Add(other is null || one?.End <= other.End ? first[i++] : second[j++]);
            }
        }

        AddLone(until: int.MaxValue);
        return words;
    }

    private List<DecodedWord> Recognise(Matrix scores, IReadOnlyList<Range> speech, CancellationToken stop) =>
    [
        .. speech.SelectMany(range =>
        {
            stop.ThrowIfCancellationRequested();
            var (start, frames) = range.GetOffsetAndLength(scores.Rows);
            return BeamSearch.Run(new Matrix(scores.Slice(start, start + frames).ToArray(), scores.Columns), lexicon)
                .Select(word => word with { Start = start + word.Start, End = start + word.End });
        }),
    ];

    /// <summary>Gives each word the pronunciation that fits best.</summary>
    private List<DecodedWord> Pronounced(List<DecodedWord> words)
    {
        var pronunciations = TextGraph.Of(
            [.. words.Select(word => new Token(0, 0, word.IsUnknown ? [] : [word.Text], TextBreak.None))],
            lexicon.Pronouncer, phones);
        return
        [
            .. words.Zip(pronunciations.Tokens, (word, ways) =>
                ForcedAlignment.Of(frameScores.Primary, word.Start, word.End, [ways]) is [var said]
                ? word with { Pronunciation = said.Pronunciation }
                : word with { Text = DecodedWord.Unknown }),
        ];
    }
}
