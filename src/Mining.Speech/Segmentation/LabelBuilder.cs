using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Text.Phonetics;
using Mining.Text.Writing;

namespace Mining.Speech.Segmentation;

/// <summary>
/// Writes a candidate segment's label: its words with their times and phones, and its doubts. Times count from the origin.
/// </summary>
internal sealed class LabelBuilder(
    Matrix scores, IReadOnlyList<Token> tokens, IReadOnlyList<DecodedWord> words, IReadOnlyList<WordGap> gaps, long origin = 0)
{
    public (List<LabelWord> Words, List<Doubt> Doubts) Of(CandidateSegment candidate)
    {
        var (label, doubts) = (new List<LabelWord>(), new List<Doubt>());
        long Sample(int hop) => origin + ((long)Math.Clamp(hop, candidate.StartHop, candidate.EndHop) * Filterbank.Hop);
        foreach (var step in candidate.Steps)
        {
            var word = step.Edit == Edit.Deletion ? null : words[step.Word];
            var start = Sample(gaps[step.Word].WordAfter);
            var end = word is null ? start : Math.Max(start, Sample(gaps[step.Word + 1].WordBefore));
            var readings = step.Edit == Edit.Insertion ? [] : tokens[step.Token].Readings;
            var written = word is { Pronunciation: { } pronunciation } && readings.Contains(word.Text)
                ? Heard(word, pronunciation, start, end)
                : Unheard(readings.Take(1).SelectMany(reading => reading.Split(' ')).ToList(), start, end);
            if (step.Edit != Edit.Hit)
            {
                var competitor = word is null ? "" : word.Competitor ?? word.Text;
                doubts.Add(new Doubt(
                    label.Count, written.Count, competitor == DecodedWord.Unknown ? null : competitor, start, end));
            }

            label.AddRange(written);
        }

        return (label, doubts);
    }

    private static List<LabelWord> Unheard(List<string> texts, long start, long end) =>
    [
        .. texts.Select((text, i) =>
            new LabelWord(
                text, start + ((end - start) * i / texts.Count), start + ((end - start) * (i + 1) / texts.Count), 0, [])),
    ];

    /// <summary>The bounds of so many phones. A model of letters emits more labels than that, or fewer.</summary>
    private static long[] Spread(long[] bounds, int phones) =>
    [
        .. Enumerable.Range(0, phones + 1).Select(phone => Math.DivRem(phone * (bounds.Length - 1), phones)).Select(place =>
            bounds[place.Quotient]
                + (place.Remainder == 0 ? 0 : (bounds[place.Quotient + 1] - bounds[place.Quotient]) * place.Remainder / phones)),
    ];

    /// <summary>A tone takes no time of its own, so it is written after the phone that bears it.</summary>
    private static string[] WithTonesOnVowels(string[] phones) =>
    [
        .. phones.Index().Where(phone => !Articulation.IsTone(phone.Item))
            .Select(phone => phone.Item + string.Concat(phones.Skip(phone.Index + 1).TakeWhile(Articulation.IsTone))),
    ];

    /// <summary>A CTC model emits a phone at its onset, so each lasts until the next onset.</summary>
    private List<LabelWord> Heard(DecodedWord word, WordPronunciation pronunciation, long start, long end)
    {
        string[] said = [.. pronunciation.Phones.SelectMany(phones => phones)];
        var hearsTones = word.Labels.Length == said.Length;
        var onsets = PhoneAlignment.Of(scores, word).Where((_, i) => !hearsTones || !Articulation.IsTone(said[i])).Skip(1)
            .Select(phone => Math.Clamp(origin + ((long)phone.Start * Features.FrameSamples) - Filterbank.Hop, start, end));
        var bounds = Spread([start, .. onsets, end], Math.Max(1, said.Count(phone => !Articulation.IsTone(phone))));
        var (label, at) = (new List<LabelWord>(), 0);
        foreach (var (text, phones) in pronunciation.Text.Split(' ').Zip(pronunciation.Phones.Select(WithTonesOnVowels)))
        {
            label.Add(new LabelWord(
                text, bounds[at], bounds[at + phones.Length], Math.Round(word.Confidence, 3),
                [.. phones.Select((phone, i) => new LabelPhone(phone, bounds[at + i], bounds[at + i + 1]))]));
            at += phones.Length;
        }

        return label;
    }
}
