using Mining.Speech.Checking;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Speakers;
using Mining.Text;

namespace Mining.Speech.Matching;

/// <summary>A hypothesis as it stands at one strictness, matched to its articles and cut into pieces.</summary>
internal sealed class Passages
{
    // A match of fewer phones is too often chance.
    private const int FewestPhones = 14;
    private const float PhonesALevel = 1.5f;

    private readonly IReadOnlyList<Token> tokens;
    private readonly PageGraph page;

    public Passages(
        IEnumerable<CheckedWord> heard, int strictness, IReadOnlyList<Token> tokens, PageGraph page, Loudness loudness)
    {
        (this.tokens, this.page) = (tokens, page);
        Words = CheckedWord.At(heard, strictness);
        Gaps = Gap.Around(Words, loudness);
        Verdicts = new Verdicts(tokens, Words);
        var sure = Words.Select(word => word.Rival is null ? word.Text : HeardWord.Unknown).ToList();
        Matches =
        [
            .. WordAlignment.Passages(sure, tokens, Penalties.Default).Select(Match.Within).OfType<Match>()
                .Where(match => match.Hits.Sum(hit => Words[hit.Word].Labels.Length) >= FewestPhones
                    + (PhonesALevel * strictness)),
        ];
    }

    public IReadOnlyList<HeardWord> Words { get; }

    public IReadOnlyList<Gap> Gaps { get; }

    public IReadOnlyList<Match> Matches { get; }

    public Verdicts Verdicts { get; }

    public IEnumerable<Piece> Accepted() => Cut(null).Where(piece => Verdicts.Of(piece).Verdict == Verdict.Accepted);

    /// <summary>The pieces in order of time. With no voices, a piece may hold two.</summary>
    public IEnumerable<Piece> Cut(Voices? voices) =>
        Matches.SelectMany(new Cutter(Words, Gaps, tokens, new Edges(Words, Gaps, tokens, page), voices).Cut);
}
