using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.ErrorEstimation;
using Mining.Speech.Segmentation;
using Mining.Speech.Verification;
using Mining.Text.Writing;

namespace Mining.Speech.LabelChecking;

/// <summary>A label forced onto the whole of its clip.</summary>
internal sealed class WholeLabelCheck
{
    private readonly FrameScores frameScores;
    private readonly Loudness loudness;
    private readonly Vocabulary vocabulary;
    private readonly IReadOnlyList<Token> tokens;
    private readonly List<DecodedWord>? heard;
    private readonly bool lacksDiacritics;

    public WholeLabelCheck(string text, FrameScores frameScores, Loudness loudness, Vocabulary vocabulary)
    {
        (this.frameScores, this.loudness, this.vocabulary) = (frameScores, loudness, vocabulary);
        tokens = vocabulary.Lexicon.Language.Read(text);
        heard = Align(tokens);
        lacksDiacritics = tokens.Zip(vocabulary.Lexicon.Pronouncer.Language.Read(text))
            .Any(pair => pair.First.Readings.ElementAtOrDefault(0) != pair.Second.Readings.ElementAtOrDefault(0));
    }

    public IEnumerable<PhoneStrings> PhoneStrings => Verification.PhoneStrings.OfKnown(frameScores.Primary, heard ?? []);

    public static CheckedLabel Rejected(string reason) =>
        new(Strictness.Levels.ToDictionary(level => level, _ => LabelVerdict.Rejected(reason)), InjectionTrial.Sum([]), 0);

    public CheckedLabel Check(PhoneConfusions confusions)
    {
        if (heard is not { Count: > 0 })
        {
            return Rejected(
                tokens.Count == 0 ? "the text has no words"
                : vocabulary.Lexicon.GraphOf(tokens).Tokens.Any(pronunciations => pronunciations.Length == 0)
                ? VerdictRules.Unspeakable
                : "the audio is too short for the text");
        }

        // Nothing lies beyond a label's clip, so a missing word is looked for in every pause, however long.
        var verifier = new WordVerifier(
            frameScores, loudness, vocabulary.Lexicon, confusions, float.PositiveInfinity, frameScores.Primary.Rows);
        var words = verifier.Verify(heard, default);
        var verdicts = Strictness.Levels.ToDictionary(level => level, level => VerdictOf(words, level));

        // An error is injected only in a label that has no plain one of its own, which would hide it.
        var isPlain = !IsClean(words, Strictness.Lenient);
        var corrupted = isPlain ? null : Align(Corrupted()) is { Count: > 0 } aligned ? verifier.Verify(aligned, default) : null;
        var trial = new InjectionTrial(
            isPlain ? 1 : 0,
            corrupted is null ? 0 : 1,
            corrupted is null || IsClean(corrupted, Strictness.Lenient) ? 0 : 1,
            [.. Strictness.Levels.Select(level => new TrialLevel(
                IsClean(words, level) ? words.Count : 0, corrupted is not null && IsClean(corrupted, level) ? 1 : 0, 0, 0))]);
        return new CheckedLabel(verdicts, trial, frameScores.Primary.Rows * Features.FrameSeconds);
    }

    private static bool IsClean(List<VerifiedWord> words, int strictness) =>
        VerifiedWord.At(words, strictness).TrueForAll(word => word.Competitor is null);

    private List<DecodedWord>? Align(IReadOnlyList<Token> label) =>
        ForcedAlignment.Of(frameScores.Primary, 0, frameScores.Primary.Rows, vocabulary.Lexicon.GraphOf(label).Tokens);

    private List<Token> Corrupted()
    {
        var random = new Random(frameScores.Primary.Rows + tokens[^1].End);
        var place = random.Next(tokens.Count);
        return [.. tokens.Take(place), .. vocabulary.ErrorInjector.Corrupt(tokens[place], random), .. tokens.Skip(place + 1)];
    }

    private LabelVerdict VerdictOf(List<VerifiedWord> checkedWords, int strictness)
    {
        var words = VerifiedWord.At(checkedWords, strictness);
        var token = 0;
        List<AlignmentStep> steps =
        [
            .. words.Select((word, index) => word.IsUnknown
                ? new AlignmentStep(Edit.Insertion, index, token)
                : new AlignmentStep(word.Competitor is null ? Edit.Hit : Edit.Substitution, index, token++)),
        ];
        var (verdict, reason) = new VerdictRules(tokens, words).OfWords(steps);
        var (label, doubts) = new LabelBuilder(frameScores.Primary, tokens, words, WordGap.Around(words, loudness))
            .Of(new CandidateSegment(steps, Range.All, 0, frameScores.Primary.Rows * Features.HopsPerFrame, IsClean: false));

        // A line keeps its text, so one that matches only once it is restored is no right label yet.
        return verdict == Verdict.Accepted && lacksDiacritics
            ? new(Verdict.ToCheck, $"typed without diacritics: {string.Join(' ', label.Select(word => word.Text))}", label,
                doubts)
            : new LabelVerdict(verdict, reason, label, doubts);
    }
}
