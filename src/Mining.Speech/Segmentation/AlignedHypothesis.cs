using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Speakers;
using Mining.Speech.Verification;
using Mining.Text.Writing;

namespace Mining.Speech.Segmentation;

/// <summary>
/// A hypothesis as it stands at one strictness, locally aligned to its articles and cut into candidate segments.
/// </summary>
internal sealed class AlignedHypothesis
{
    // A match of fewer phones is too often chance.
    private const int FewestPhones = 14;
    private const float PhonesALevel = 1.5f;

    private readonly IReadOnlyList<Token> tokens;
    private readonly TextGraph page;
    private List<CandidateSegment>? accepted;

    public AlignedHypothesis(
        IEnumerable<VerifiedWord> heard, int strictness, IReadOnlyList<Token> tokens, TextGraph page, Loudness loudness)
    {
        (this.tokens, this.page) = (tokens, page);
        Words = VerifiedWord.At(heard, strictness);
        Gaps = WordGap.Around(Words, loudness);
        Verdicts = new VerdictRules(tokens, Words);
        var sure = Words.Select(word => word.Competitor is null ? word.Text : DecodedWord.Unknown).ToList();
        Matches =
        [
            .. LocalAlignment.Passages(sure, tokens, AlignmentScores.Default).Select(TextMatch.Within).OfType<TextMatch>()
                .Where(match => match.Hits.Sum(hit => Words[hit.Word].Labels.Length) >= FewestPhones
                    + (PhonesALevel * strictness)),
        ];
    }

    public IReadOnlyList<DecodedWord> Words { get; }

    public IReadOnlyList<WordGap> Gaps { get; }

    public IReadOnlyList<TextMatch> Matches { get; }

    public VerdictRules Verdicts { get; }

    public IReadOnlyList<CandidateSegment> Accepted() =>
        accepted ??= [.. Cut(null).Where(candidate => Verdicts.Of(candidate).Verdict == Verdict.Accepted)];

    /// <summary>The pieces in order of time. With no voices, a piece may hold two.</summary>
    public IEnumerable<CandidateSegment> Cut(SpeakerEmbeddings? speakers) =>
        Matches.SelectMany(new SilenceSegmenter(Words, Gaps, tokens, new SafeCutPoints(Words, Gaps, tokens, page), speakers).Cut);
}
