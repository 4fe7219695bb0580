using Mining.Speech.Audio;

namespace Mining.Speech.LanguageId;

/// <summary>Gives a chunk's segments their spoken language, and rejects those that are surely foreign.</summary>
/// <param name="own">The code of the language that is mined.</param>
/// <param name="origin">Its first sample in the recording.</param>
internal sealed class LanguageFilter(LanguageIdentifier identifier, string own, Matrix features, long origin)
{
    // Most segments are the same at several strictnesses.
    private readonly Dictionary<(int, int), LanguagePosteriors> heard = [];

    public Segment Apply(Segment segment)
    {
        var odds = Odds(FrameOf(segment.StartSample), FrameOf(segment.EndSample));
        var tagged = segment with { Tags = [.. segment.Tags, Tags.OfLanguage(odds.Likeliest)] };
        return odds.RuleOut(own)
            ? tagged with { Verdict = Verdict.Rejected, Reason = $"spoken in another language ({odds.Likeliest})", Doubts = [] }
            : tagged;
    }

    public bool RulesOut(long start, long end) => Odds(FrameOf(start), FrameOf(end)).RuleOut(own);

    private LanguagePosteriors Odds(int start, int end) =>
        heard.TryGetValue((start, end), out var odds) ? odds : heard[(start, end)] = identifier.Of(features, start, end);

    private int FrameOf(long sample) => (int)((sample - origin) / Features.FrameSamples);
}
