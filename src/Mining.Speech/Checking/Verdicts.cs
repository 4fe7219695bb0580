using Mining.Speech.Audio;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;

namespace Mining.Speech.Checking;

/// <summary>Gives a piece its label, verdict and confidence.</summary>
internal sealed class Verdicts(Articles articles, IReadOnlyList<HeardWord> words)
{
    private const int MostDoubts = 3;
    private const int FewestPhones = 8;
    private const int ShortestHops = 50;
    private const int LongestHops = 3000;
    private const double DoubtedWord = 0.3;

    public Segment Judge(Piece piece)
    {
        var written = piece.Steps.Where(step => step.Edit != Edit.Insertion).ToList();
        var label = written.SelectMany(step => step.Edit == Edit.Hit ? [words[step.Word].Text] : Readings(step).Take(1));
        var (article, original) = articles.Original(written[0].Token, written[^1].Token);
        var (verdict, reason) = VerdictOf(piece, [.. piece.Steps.Where(step => step.Edit != Edit.Hit)]);
        var confidence = piece.Steps.Select(step => step.Edit == Edit.Hit ? words[step.Word].Confidence : DoubtedWord)
            .Aggregate((a, b) => a * b);
        var (start, end) = ((long)piece.StartHop * Filterbank.Hop, (long)piece.EndHop * Filterbank.Hop);
        return new Segment(start, end, string.Join(' ', label), original, verdict, reason, Math.Round(confidence, 3))
        {
            Article = article,
        };
    }

    private (Verdict, string) VerdictOf(Piece piece, List<Step> doubts) => (piece.EndHop - piece.StartHop) switch
    {
        < ShortestHops => (Verdict.Rejected, "shorter than half a second"),
        > LongestHops => (Verdict.Rejected, "no pause in thirty seconds"),
        _ when piece.IsSound => piece.Steps.Sum(step => words[step.Word].Labels.Length) >= FewestPhones
            ? (Verdict.Accepted, "")
            : (Verdict.Rejected, "too few sounds to be sure of"),
        _ when doubts.Count == 0 => (Verdict.Rejected, "no safe cut parts it from speech that the page lacks"),
        _ when doubts.Exists(step => step.Edit != Edit.Insertion && Readings(step).Count == 0) =>
            (Verdict.Rejected, "the page has a number or sign that cannot be spelled out"),
        _ when doubts.Count > MostDoubts || 2 * doubts.Count >= piece.Steps.Count =>
            (Verdict.Rejected, "too many words differ from the page"),
        _ => (Verdict.ToCheck, string.Join("; ", doubts.Select(Describe))),
    };

    private string Describe(Step step) => step.Edit switch
    {
        Edit.Insertion when words[step.Word].IsUnknown => "a word was heard that the page lacks",
        Edit.Insertion => $"'{words[step.Word].Text}' was heard, but is not on the page",
        Edit.Substitution when !words[step.Word].IsUnknown => $"'{Readings(step)[0]}' sounds like '{words[step.Word].Text}'",
        _ => $"'{Readings(step)[0]}' was not heard",
    };

    private IReadOnlyList<string> Readings(Step step) => articles.Tokens[step.Token].Readings;
}
