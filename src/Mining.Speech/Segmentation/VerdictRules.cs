using Mining.Speech.Alignment;
using Mining.Speech.Decoding;
using Mining.Text.Writing;

namespace Mining.Speech.Segmentation;

/// <summary>Gives a candidate segment its verdict, the reason for it, and its confidence.</summary>
internal sealed class VerdictRules(IReadOnlyList<Token> tokens, IReadOnlyList<DecodedWord> words)
{
    public const string Unspeakable = "the text has a number or sign that cannot be spelled out";

    // Cuts in fluent speech leave a word on the wrong side about this often. No injected error shows that.
    public const double ErrorsPerFluentCut = 0.012;

    private const int MostDoubts = 3;
    private const int FewestWords = 3;
    private const int FewestPhones = 8;
    private const int ShortestHops = 50;
    private const int LongestHops = 3000;
    private const double UnheardWord = 0.1;

    public (Verdict Verdict, string Reason) Of(CandidateSegment candidate) => (candidate.EndHop - candidate.StartHop) switch
    {
        < ShortestHops => (Verdict.Rejected, "shorter than half a second"),
        > LongestHops => (Verdict.Rejected, "no pause in thirty seconds"),
        _ when candidate.IsClean => candidate.Steps.Sum(step => words[step.Word].Labels.Length) >= FewestPhones
            && candidate.Steps.Sum(step => words[step.Word].Text.Split(' ').Length) >= FewestWords
            ? (Verdict.Accepted, "")
            : (Verdict.Rejected, "too few words or sounds to be sure of"),
        _ when candidate.Steps.All(step => step.Edit == Edit.Hit) =>
            (Verdict.Rejected, "no safe cut parts it from speech that the page lacks"),
        _ => OfWords(candidate.Steps),
    };

    /// <summary>The verdict on some words, however they are cut.</summary>
    public (Verdict Verdict, string Reason) OfWords(IReadOnlyList<AlignmentStep> steps) =>
        steps.Where(step => step.Edit != Edit.Hit).ToList() switch
        {
            [] => (Verdict.Accepted, ""),
            var doubts when doubts.Exists(step => step.Edit != Edit.Insertion && Readings(step).Count == 0) =>
                (Verdict.Rejected, Unspeakable),
            var doubts when doubts.Count > MostDoubts || 2 * doubts.Count > steps.Count =>
                (Verdict.Rejected, "too many words differ from the text"),
            var doubts => (Verdict.ToCheck, string.Join("; ", doubts.Select(Describe))),
        };

    /// <summary>The probability that its words and cuts are all right, before <see cref="Calibration"/> scales it.</summary>
    public double Confidence(CandidateSegment candidate) => Math.Round(
        candidate.Steps.Select(step =>
            step.Edit != Edit.Deletion && (step.Edit == Edit.Hit || words[step.Word].Competitor is not null)
            ? words[step.Word].Confidence
            : UnheardWord).Aggregate(Math.Pow(1 - ErrorsPerFluentCut, candidate.FluentCuts), (a, b) => a * b),
        3);

    private string Describe(AlignmentStep step) =>
        (step.Edit, step.Edit == Edit.Deletion ? "" : words[step.Word].Competitor ?? words[step.Word].Text) switch
        {
            (Edit.Insertion, DecodedWord.Unknown or "") => "a word was heard that the text lacks",
            (Edit.Insertion, var competitor) => $"'{competitor}' was heard, but is not in the text",
            (_, "") => $"'{Readings(step)[0]}' was not heard",
            (_, DecodedWord.Unknown) when tokens[step.Token].Misspelling > 0 =>
                $"'{Readings(step)[0]}' was typed without diacritics, and its spelling is a guess",
            (_, DecodedWord.Unknown) => $"'{Readings(step)[0]}' sounds like a word that no text holds",
            var (_, competitor) => $"'{Readings(step)[0]}' sounds like '{competitor}'",
        };

    private IReadOnlyList<string> Readings(AlignmentStep step) => tokens[step.Token].Readings;
}
