using Mining.Speech.Audio;
using Mining.Speech.Calibrating;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Text;

namespace Mining.Speech.Checking;

/// <summary>A label forced onto the whole of its clip.</summary>
internal sealed class WholeLabel
{
    private readonly Hearing hearing;
    private readonly Loudness loudness;
    private readonly Vocabulary vocabulary;
    private readonly IReadOnlyList<Token> tokens;
    private readonly List<HeardWord>? heard;
    private readonly bool lacksDiacritics;

    public WholeLabel(string text, Hearing hearing, Loudness loudness, Vocabulary vocabulary)
    {
        (this.hearing, this.loudness, this.vocabulary) = (hearing, loudness, vocabulary);
        tokens = vocabulary.Language.Read(text);
        heard = Align(tokens);
        lacksDiacritics = tokens.Zip(vocabulary.Pronouncer.Language.Read(text))
            .Any(pair => pair.First.Readings.ElementAtOrDefault(0) != pair.Second.Readings.ElementAtOrDefault(0));
    }

    public IEnumerable<PhoneStrings> PhoneStrings => Checking.PhoneStrings.OfKnown(hearing.Scores, heard ?? []);

    public static CheckedLabel Rejected(string reason) =>
        new(Strictness.Levels.ToDictionary(level => level, _ => LabelVerdict.Rejected(reason)), Trial.Sum([]), 0);

    public CheckedLabel Check(Confusions confusions)
    {
        if (heard is not { Count: > 0 })
        {
            return Rejected(
                tokens.Count == 0 ? "the text has no words"
                : vocabulary.PageOf(tokens).Tokens.Any(sayings => sayings.Length == 0) ? Verdicts.Unspeakable
                : "the audio is too short for the text");
        }

        // Nothing lies beyond a label's clip, so a missing word is looked for in every pause, however long.
        var jury = new Jury(hearing, loudness, vocabulary.Lexicon, confusions, float.PositiveInfinity, hearing.Scores.Rows);
        var words = jury.Check(heard, default);
        var verdicts = Strictness.Levels.ToDictionary(level => level, level => VerdictOf(words, level));

        // An error is planted only in a label that has no plain one of its own, which would hide it.
        var isPlain = !IsClean(words, Strictness.Plain);
        var spoiled = isPlain ? null : Align(Spoiled()) is { Count: > 0 } aligned ? jury.Check(aligned, default) : null;
        var trial = new Trial(
            isPlain ? 1 : 0,
            spoiled is null ? 0 : 1,
            spoiled is null || IsClean(spoiled, Strictness.Plain) ? 0 : 1,
            [.. Strictness.Levels.Select(level => new TrialLevel(
                IsClean(words, level) ? words.Count : 0, spoiled is not null && IsClean(spoiled, level) ? 1 : 0, 0, 0))]);
        return new CheckedLabel(verdicts, trial, hearing.Scores.Rows * Features.FrameSeconds);
    }

    private static bool IsClean(List<CheckedWord> words, int strictness) =>
        CheckedWord.At(words, strictness).TrueForAll(word => word.Rival is null);

    private List<HeardWord>? Align(IReadOnlyList<Token> label) =>
        ForcedAlignment.Of(hearing.Scores, 0, hearing.Scores.Rows, vocabulary.PageOf(label).Tokens);

    private List<Token> Spoiled()
    {
        var random = new Random(hearing.Scores.Rows + tokens[^1].End);
        var place = random.Next(tokens.Count);
        return [.. tokens.Take(place), .. vocabulary.Planting.Spoil(tokens[place], random), .. tokens.Skip(place + 1)];
    }

    private LabelVerdict VerdictOf(List<CheckedWord> checkedWords, int strictness)
    {
        var words = CheckedWord.At(checkedWords, strictness);
        var token = 0;
        List<Step> steps =
        [
            .. words.Select((word, index) => word.IsUnknown
                ? new Step(Edit.Insertion, index, token)
                : new Step(word.Rival is null ? Edit.Hit : Edit.Substitution, index, token++)),
        ];
        var (verdict, reason) = new Verdicts(tokens, words).OfWords(steps);
        var (label, doubts) = new Labels(hearing.Scores, tokens, words, Gap.Around(words, loudness))
            .Of(new Piece(steps, Range.All, 0, hearing.Scores.Rows * Features.HopsPerFrame, IsSound: false));

        // A line keeps its text, so one that matches only once it is restored is no right label yet.
        return verdict == Verdict.Accepted && lacksDiacritics
            ? new(Verdict.ToCheck, $"typed without diacritics: {string.Join(' ', label.Select(word => word.Text))}", label,
                doubts)
            : new LabelVerdict(verdict, reason, label, doubts);
    }
}
