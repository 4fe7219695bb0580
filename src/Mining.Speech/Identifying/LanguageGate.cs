using Mining.Speech.Audio;
using Mining.Speech.Cutting;

namespace Mining.Speech.Identifying;

/// <summary>Gives a chapter's segments their spoken language, and rejects those that are surely foreign.</summary>
/// <param name="identifier">What listens.</param>
/// <param name="own">The code of the language that is mined.</param>
/// <param name="features">The chapter's features.</param>
/// <param name="origin">Its first sample in the recording.</param>
internal sealed class LanguageGate(LanguageIdentifier identifier, string own, Matrix features, long origin)
{
    // Most segments are the same at several strictnesses.
    private readonly Dictionary<(int, int), LanguageOdds> heard = [];

    public Segment Pass(Segment segment)
    {
        var odds = Odds(FrameOf(segment.Start), FrameOf(segment.End));
        var tagged = segment with { Language = odds.Likeliest };
        return odds.RuleOut(own)
            ? tagged with { Verdict = Verdict.Rejected, Reason = $"spoken in another language ({odds.Likeliest})", Doubts = [] }
            : tagged;
    }

    public bool RulesOut(long start, long end) => Odds(FrameOf(start), FrameOf(end)).RuleOut(own);

    private LanguageOdds Odds(int start, int end) =>
        heard.TryGetValue((start, end), out var odds) ? odds : heard[(start, end)] = identifier.Of(features, start, end);

    private int FrameOf(long sample) => (int)((sample - origin) / Features.FrameSamples);
}
