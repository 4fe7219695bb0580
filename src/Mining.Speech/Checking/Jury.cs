using Mining.Speech.Calibrating;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;

namespace Mining.Speech.Checking;

/// <summary>Weighs all that speaks against each word: the rivals that two models find, its phone string, and its place.</summary>
/// <param name="hearing">What the models heard.</param>
/// <param name="loudness">Where there is sound.</param>
/// <param name="lexicon">The rivals.</param>
/// <param name="confusions">Those of the first model.</param>
/// <param name="garbageCost">What a frame of unknown speech costs.</param>
/// <param name="reach">How many frames beside a word may hold one that its text lacks.</param>
internal sealed class Jury(
    Hearing hearing, Loudness loudness, Lexicon lexicon, Confusions confusions, float garbageCost, int reach)
{
    // A word whose rivals fall this far short needs no second opinion.
    private const float Clear = 5;

    // The phone string's part in a rival's score. The offset is about what a word that was said has in its favour.
    private const float PhoneStringWeight = 0.2f;
    private const float PhoneStringOffset = 2;
    private const float AtEdge = 1.5f;
    private const float Stranded = 8;
    private const int ShortWordPhones = 3;
    private const int PauseFrames = 12;

    // A rival that reaches this score with each model alone is counted as a change that the editor made.
    private const float Preferred = -1;

    // A guessed spelling keeps a word from the export, but not from training.
    private const float MostForSpelling = -Strictness.Plain - 0.5f;

    private readonly RivalCheck first = new(hearing.Scores, lexicon, garbageCost, reach);
    private readonly RivalCheck second = new(hearing.SecondScores, lexicon, garbageCost, reach);

    // A word's check depends on it and its neighbours alone, and most of those are the same with a spoiled text.
    private readonly Dictionary<(HeardWord?, HeardWord, HeardWord?), CheckedWord> known = [];

    public List<CheckedWord> Check(IReadOnlyList<HeardWord> heard, CancellationToken stop) => [.. heard.Select((word, index) =>
    {
        stop.ThrowIfCancellationRequested();
        var place = (heard.ElementAtOrDefault(index - 1), word, heard.ElementAtOrDefault(index + 1));
        return known.TryGetValue(place, out var found) ? found : known[place] = Weigh(heard, index);
    })];

    public CheckedWord Weigh(IReadOnlyList<HeardWord> heard, int index)
    {
        if (heard[index].IsUnknown)
        {
            return CheckedWord.Unchallenged(heard[index]);
        }

        var own = first.Check(heard, index);
        var isClear = own.Worst < -Clear;
        var other = isClear ? own : second.Check(heard, index);
        var isEdge = heard.ElementAtOrDefault(index - 1) is { IsUnknown: true }
            || heard.ElementAtOrDefault(index + 1) is { IsUnknown: true };
        var instead = Mean(own.Instead, other.Instead);
        var against =
            (PhoneStringWeight * (confusions.Against(PhoneStrings.Of(hearing.Scores, heard, index)) + PhoneStringOffset))
            + (isEdge ? AtEdge : 0) + (IsStranded(heard, index) ? Stranded : 0);

        // The second model may know no tones, and no model hears a spelling.
        var unknown = Math.Max(own.OtherTone, Math.Min(MostForSpelling, CheckedWord.ScoreOf(own.Word.Saying?.Misspelling ?? 0)));
        var (ahead, filler) = (Mean(own.Ahead, other.Ahead), FilledPause.Before(heard, index, loudness));
        bool BothPrefer(Rival one, Rival another) => Math.Min(one.Score, another.Score) > Preferred;
        return new CheckedWord(
            own.Word,
            unknown > instead.Score + against
                ? Rival.None with { Score = unknown }
                : instead with { Score = instead.Score + against },
            filler.Score > ahead.Score ? filler : ahead,
            Mean(own.Behind, other.Behind))
        {
            Change = (BothPrefer(own.Instead, other.Instead) ? SmallChange.Between(own.Word.Text, instead.Text) : null)
                ?? (BothPrefer(own.Ahead, other.Ahead) ? SmallChange.Between("", ahead.Text) : null),
        };
    }

    /// <summary>Whether a short word was heard with the neighbouring clause, and a pause away from its own.</summary>
    private static bool IsStranded(IReadOnlyList<HeardWord> heard, int index) =>
        heard[index] is { Labels.Length: <= ShortWordPhones, Saying.EndsClause: var ends } word
        && heard.ElementAtOrDefault(index - 1) is { Saying.EndsClause: var begins } before
        && heard.ElementAtOrDefault(index + 1) is { IsUnknown: false } after
        && begins != ends
        && (begins ? 1 : -1) * (after.Start - word.End - (word.Start - before.End)) > PauseFrames;

    private static Rival Mean(Rival a, Rival b) => (a.Score >= b.Score ? a : b) with { Score = (a.Score + b.Score) / 2 };
}
