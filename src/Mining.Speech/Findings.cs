using Mining.Speech.Checking;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;

namespace Mining.Speech;

/// <summary>How a page's text stands to its recording: the four kinds of the Croatian study.</summary>
public enum PageKind { Unrelated, ScatteredWords, Phrases, Transcript }

/// <summary>What can be said of a mined recording with no truth at hand.</summary>
/// <param name="SpeechFrames">Frames in which any word was heard, known or not.</param>
/// <param name="GarbageFrames">Those of them outside every match.</param>
/// <param name="Phones">The phones of the accepted labels.</param>
/// <param name="AgreedPhones">Those of them that the model also hears when it is told nothing.</param>
/// <param name="Kind">The kind of its page.</param>
public sealed record Findings(int SpeechFrames, int GarbageFrames, int Phones, int AgreedPhones, PageKind Kind)
{
    private const double TranscriptShare = 0.65;
    private const int PhraseWords = 10;

    // Words so long are seldom heard by chance.
    private const int LongWordPhones = 7;
    private const int FewestScattered = 3;

    internal static Findings Sum(IReadOnlyList<Findings> chapters)
    {
        var (speech, garbage) = (chapters.Sum(each => each.SpeechFrames), chapters.Sum(each => each.GarbageFrames));
        var kind = speech - garbage > TranscriptShare * speech ? PageKind.Transcript
            : chapters.Max(each => each.Kind == PageKind.Transcript ? PageKind.Phrases : each.Kind);
        return new Findings(speech, garbage, chapters.Sum(each => each.Phones), chapters.Sum(each => each.AgreedPhones), kind);
    }

    internal static Findings Of(Matrix scores, Passages plain, Passages passages)
    {
        var matched = plain.Matches.SelectMany(match => match.Steps).Where(step => step.Edit != Edit.Deletion)
            .Select(step => plain.Words[step.Word]).ToList();
        var (speech, inMatches) = (Frames(plain.Words), Frames(matched));
        var accepted = passages.Accepted().SelectMany(piece => piece.Steps)
            .Select(step => PhoneStrings.Of(scores, passages.Words, step.Word)).ToList();
        var scattered = plain.Words.Where(word => word.Labels.Length >= LongWordPhones && word.Confidence > 0.9)
            .DistinctBy(word => word.Text).Count();
        var kind = inMatches > TranscriptShare * speech ? PageKind.Transcript
            : matched.Count >= PhraseWords ? PageKind.Phrases
            : scattered >= FewestScattered ? PageKind.ScatteredWords
            : PageKind.Unrelated;
        return new Findings(
            speech, speech - inMatches, accepted.Sum(word => word.Said.Length),
            accepted.Sum(word => word.Pairs().Count(pair => pair.Said == pair.Heard)), kind);
    }

    private static int Frames(IEnumerable<HeardWord> words) => words.Sum(word => word.End - word.Start);
}
