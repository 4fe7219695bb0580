using Mining.Speech.Alignment;
using Mining.Speech.Decoding;
using Mining.Text.Writing;

namespace Mining.Speech.Segmentation;

/// <summary>Where a run of hits may begin and end. Most wrong labels are wrong there, by one short word.</summary>
internal sealed class SafeCutPoints(
    IReadOnlyList<DecodedWord> words, IReadOnlyList<WordGap> gaps, IReadOnlyList<Token> tokens, TextGraph page)
{
    private const int LongestFluentHops = 9;
    private const int ScrapPhones = 4;
    private const int ShortWordPhones = 2;
    private const double SureWord = 0.995;
    private const int OpeningPhones = 4;
    private const int ClosingPhones = 6;
    private const int WordFrames = 6;

    /// <summary>The places in a run, from 0 to its length, at which it may be cut.</summary>
    public List<int> SafeCuts(List<AlignmentStep> run)
    {
        var (first, last) = (Overhang(run, fromEnd: false), run.Count - Overhang(run, fromEnd: true));
        return [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Where(at => IsSafe(run, at))];
    }

    /// <summary>
    /// A pause is safe, unless a short word of the same clause is missing beside it, and may lie on either side. In fluent
    /// speech a boundary is sure only between two hits or at a sure edge, and not beside a word of one phone, between
    /// two equal phones, or in a sound that is drawn out.
    /// </summary>
    private bool IsSafe(List<AlignmentStep> run, int at)
    {
        var (word, token) = (run[0].Word + at, run[0].Token + at);
        return at == 0 || at == run.Count
            ? (gaps[word].IsPause || IsSureEdge(word, opens: at == 0))
                && (BreaksBefore(token) || !IsShort(at == 0 ? token - 1 : token))
            : gaps[word].IsPause || (gaps[word].Length <= LongestFluentHops && words[word - 1].Labels is [_, .., var last]
                && words[word].Labels is [var first, _, ..] && first != last);
    }

    /// <summary>
    /// Whether a run's outermost word has its own boundary in fluent speech: it is long and has no competitor. An end is the less
    /// sure, as a brief sound after it is often the word's own tail.
    /// </summary>
    private bool IsSureEdge(int gap, bool opens) =>
        gaps[gap].Length <= LongestFluentHops && words[opens ? gap : gap - 1] is { Confidence: > SureWord } edge
        && words.ElementAtOrDefault(opens ? gap - 1 : gap) is { } beyond
        && (opens ? edge.Labels.Length >= OpeningPhones
            : edge.Labels.Length >= ClosingPhones && beyond.End - beyond.Start >= WordFrames);

    /// <summary>
    /// How many words at an end of a run are only a scrap of another clause. Where a quotation ends and the speaker goes on,
    /// the decoder readily outputs the page's next word or two.
    /// </summary>
    private int Overhang(List<AlignmentStep> run, bool fromEnd)
    {
        bool BreaksAt(int inside) => BreaksBefore(run[0].Token + (fromEnd ? run.Count - inside : inside));
        var scrap = 0;
        for (var inside = 0; inside < run.Count && scrap <= ScrapPhones; inside++)
        {
            if (BreaksAt(inside))
            {
                return inside;
            }

            scrap += words[run[fromEnd ? ^(inside + 1) : inside].Word].Labels.Length;
        }

        return 0;
    }

    private bool BreaksBefore(int token) => token == 0 || tokens[token - 1].Break != TextBreak.None;

    private bool IsShort(int token) =>
        token < tokens.Count && page.Tokens[token].Any(pronunciation => pronunciation.Labels.Length <= ShortWordPhones);
}
