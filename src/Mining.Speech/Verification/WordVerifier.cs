using Mining.Speech.Alignment;
using Mining.Speech.Audio;
using Mining.Speech.Decoding;

namespace Mining.Speech.Verification;

/// <summary>
/// Word verification. It scores the evidence against each decoded word: its competitors under two models, its phone string and
/// its position.
/// </summary>
/// <param name="confusions">Those of the first model.</param>
/// <param name="garbageCost">What a frame of unknown speech costs.</param>
/// <param name="reach">How many frames beside a word may hold one that its text lacks.</param>
internal sealed class WordVerifier(
    FrameScores frameScores, Loudness loudness, Lexicon lexicon, PhoneConfusions confusions, float garbageCost, int reach)
{
    // A word whose competitors fall this far short needs no second opinion.
    private const float Clear = 5;

    // The phone string's part in a competitor's score. The offset is about what a word that was said has in its favour.
    private const float PhoneStringWeight = 0.2f;
    private const float PhoneStringOffset = 2;
    private const float AtEdge = 1.5f;
    private const float Stranded = 8;
    private const int ShortWordPhones = 3;
    private const int PauseFrames = 12;
    private const int ReachFrames = 12;

    // A competitor that reaches this score with each model alone is counted as a change that the editor made.
    private const float Preferred = -1;

    // A guessed spelling keeps a word from the export, but not from training.
    private const float MostForSpelling = -Strictness.Lenient - 0.5f;

    private readonly CompetitorCheck first = new(frameScores.Primary, lexicon, garbageCost, reach);
    private readonly CompetitorCheck second = new(frameScores.Secondary, lexicon, garbageCost, reach);

    // A word's check depends on it and its neighbours alone, and most of those are the same with a corrupted text.
    private readonly Dictionary<(DecodedWord?, DecodedWord, DecodedWord?), VerifiedWord> known = [];

    /// <summary>A verifier for the words of a hypothesis, with the phone confusions that are counted on them.</summary>
    public static WordVerifier For(Hypothesis hypothesis, FrameScores scores, Loudness loudness, Lexicon lexicon) => new(
        scores, loudness, lexicon, new PhoneConfusions(PhoneStrings.OfKnown(scores.Primary, hypothesis.Words), lexicon.Labels),
        hypothesis.GarbageCost, ReachFrames);

    public List<VerifiedWord> Verify(IReadOnlyList<DecodedWord> heard, CancellationToken stop) =>
        [.. heard.Select((word, index) =>
    {
        stop.ThrowIfCancellationRequested();
        var place = (heard.ElementAtOrDefault(index - 1), word, heard.ElementAtOrDefault(index + 1));
        return known.TryGetValue(place, out var found) ? found : known[place] = VerifyWord(heard, index);
    })];

    public VerifiedWord VerifyWord(IReadOnlyList<DecodedWord> heard, int index)
    {
        if (heard[index].IsUnknown)
        {
            return VerifiedWord.Unchallenged(heard[index]);
        }

        var own = first.Check(heard, index);
        var isClear = own.Worst < -Clear;
        var other = isClear ? own : second.Check(heard, index);
        var isEdge = heard.ElementAtOrDefault(index - 1) is { IsUnknown: true }
            || heard.ElementAtOrDefault(index + 1) is { IsUnknown: true };
        var instead = Mean(own.Instead, other.Instead);
        var against =
            (PhoneStringWeight * (confusions.Against(PhoneStrings.Of(frameScores.Primary, heard, index)) + PhoneStringOffset))
            + (isEdge ? AtEdge : 0) + (IsStranded(heard, index) ? Stranded : 0);

        // The second model may know no tones, and no model can check a spelling.
        var unknown = Math.Max(
            own.OtherTone, Math.Min(MostForSpelling, VerifiedWord.ScoreOf(own.Word.Pronunciation?.Misspelling ?? 0)));
        var (ahead, filler) = (Mean(own.Ahead, other.Ahead), FilledPause.Before(heard, index, loudness));
        bool BothPrefer(Competitor one, Competitor another) => Math.Min(one.Score, another.Score) > Preferred;
        return new VerifiedWord(
            own.Word,
            unknown > instead.Score + against
                ? Competitor.None with { Score = unknown }
                : instead with { Score = instead.Score + against },
            filler.Score > ahead.Score ? filler : ahead,
            Mean(own.Behind, other.Behind))
        {
            Change = (BothPrefer(own.Instead, other.Instead) ? SmallChange.Between(own.Word.Text, instead.Text) : null)
                ?? (BothPrefer(own.Ahead, other.Ahead) ? SmallChange.Between("", ahead.Text) : null),
        };
    }

    /// <summary>Whether a short word was decoded with the neighbouring clause, and a pause away from its own.</summary>
    private static bool IsStranded(IReadOnlyList<DecodedWord> heard, int index) =>
        heard[index] is { Labels.Length: <= ShortWordPhones, Pronunciation.EndsClause: var ends } word
        && heard.ElementAtOrDefault(index - 1) is { Pronunciation.EndsClause: var begins } before
        && heard.ElementAtOrDefault(index + 1) is { IsUnknown: false } after
        && begins != ends
        && (begins ? 1 : -1) * (after.Start - word.End - (word.Start - before.End)) > PauseFrames;

    private static Competitor Mean(Competitor a, Competitor b) =>
        (a.Score >= b.Score ? a : b) with { Score = (a.Score + b.Score) / 2 };
}
