using Mining.Speech.Audio;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;

namespace Mining.Speech.Checking;

/// <summary>Gives a piece its label, verdict and confidence.</summary>
internal sealed class Verdicts(Articles articles, IReadOnlyList<HeardWord> words)
{
    private const int MostDoubts = 3;
    private const int ShortestHops = 50;
    private const int LongestHops = 3000;

    public Segment Judge(Piece piece)
    {
        var written = piece.Steps.Where(step => step.Edit != Edit.Insertion).ToList();
        var label = written.SelectMany(step => step.Edit == Edit.Hit ? [words[step.Word].Text] : articles.Tokens[step.Token].Readings.Take(1));
        var (article, original) = articles.Original(written[0].Token, written[^1].Token);
        var (verdict, reason) = VerdictOf(piece, piece.Steps.Where(step => step.Edit != Edit.Hit).ToList());
        return new Segment(
            (long)piece.StartHop * Filterbank.Hop,
            (long)piece.EndHop * Filterbank.Hop,
            string.Join(' ', label),
            original,
            verdict,
            reason,
            Math.Round(piece.Steps.Aggregate(1.0, (all, step) => all * (step.Edit == Edit.Hit ? words[step.Word].Confidence : 0.3)), 3))
        { Article = article };
    }

    private (Verdict, string) VerdictOf(Piece piece, List<Step> doubts) => (piece.EndHop - piece.StartHop) switch
    {
        < ShortestHops => (Verdict.Rejected, "shorter than half a second"),
        > LongestHops => (Verdict.Rejected, "no pause in thirty seconds"),
        _ when piece.IsSound => (Verdict.Accepted, ""),
        _ when doubts.Count == 0 => (Verdict.Rejected, "no pause parts it from speech that the page lacks"),
        _ when doubts.Any(step => step.Edit != Edit.Insertion && articles.Tokens[step.Token].Readings.Count == 0) =>
            (Verdict.Rejected, "the page has a number or sign that cannot be spelled out"),
        _ when doubts.Count > MostDoubts || 2 * doubts.Count >= piece.Steps.Count => (Verdict.Rejected, "too many words differ from the page"),
        _ => (Verdict.ToCheck, string.Join("; ", doubts.Select(Describe))),
    };

    private string Describe(Step step) => step.Edit switch
    {
        Edit.Insertion => words[step.Word].IsUnknown ? "a word that the page lacks" : $"'{words[step.Word].Text}' is not on the page",
        Edit.Substitution when !words[step.Word].IsUnknown => $"'{articles.Tokens[step.Token].Readings[0]}' sounds like '{words[step.Word].Text}'",
        _ => $"'{articles.Tokens[step.Token].Readings[0]}' was not heard",
    };
}
