using System.Text.Json.Serialization;
using Mining.Speech.Alignment;
using Mining.Speech.Decoding;
using Mining.Speech.Verification;

namespace Mining.Speech.Segmentation;

/// <summary>How a page's text stands to its recording: the four kinds of the Croatian study.</summary>
public enum PageKind { Unrelated, ScatteredWords, Phrases, Transcript }

/// <summary>What can be said of a mined recording with no truth at hand.</summary>
/// <param name="SpeechFrames">Frames in which any word was decoded, known or not.</param>
/// <param name="GarbageFrames">Those of them outside every match.</param>
/// <param name="Phones">The phones of the accepted labels.</param>
/// <param name="AgreedPhones">Those of them that the model also decodes with no text.</param>
/// <param name="Kind">The kind of its page.</param>
public sealed record RecordingDiagnostics(
    [property: JsonPropertyName(RecordingDiagnostics.SpeechFramesField)] int SpeechFrames,
    [property: JsonPropertyName(RecordingDiagnostics.GarbageFramesField)] int GarbageFrames,
    [property: JsonPropertyName(RecordingDiagnostics.PhonesField)] int Phones,
    [property: JsonPropertyName(RecordingDiagnostics.AgreedPhonesField)] int AgreedPhones,
    [property: JsonPropertyName(RecordingDiagnostics.KindField)] PageKind Kind)
{
    // The catalogue keeps a round's sums under these names.
    public const string SpeechFramesField = "SpeechFrames";
    public const string GarbageFramesField = "GarbageFrames";
    public const string PhonesField = "Phones";
    public const string AgreedPhonesField = "AgreedPhones";
    public const string KindField = "Kind";

    private const double TranscriptShare = 0.65;
    private const int PhraseWords = 10;

    // Words so long are seldom decoded by chance.
    private const int LongWordPhones = 7;
    private const int FewestScattered = 3;

    /// <summary>Frames of speech in no segment, but near one. Release dba0dcb did not count them, nor the far ones.</summary>
    public int NearFrames { get; init; }

    /// <summary>Frames of speech far from every segment.</summary>
    public int FarFrames { get; init; }

    internal static RecordingDiagnostics Sum(IReadOnlyList<RecordingDiagnostics> chunks)
    {
        var (speech, garbage) = (chunks.Sum(each => each.SpeechFrames), chunks.Sum(each => each.GarbageFrames));
        var kind = speech - garbage > TranscriptShare * speech ? PageKind.Transcript
            : chunks.Max(each => each.Kind == PageKind.Transcript ? PageKind.Phrases : each.Kind);
        return new RecordingDiagnostics(
            speech, garbage, chunks.Sum(each => each.Phones), chunks.Sum(each => each.AgreedPhones), kind)
        {
            NearFrames = chunks.Sum(each => each.NearFrames),
            FarFrames = chunks.Sum(each => each.FarFrames),
        };
    }

    internal static RecordingDiagnostics Of(
        Matrix scores, AlignedHypothesis plain, AlignedHypothesis aligned, (int Near, int Far) unmatched = default)
    {
        var matched = plain.Matches.SelectMany(match => match.Steps).Where(step => step.Edit != Edit.Deletion)
            .Select(step => plain.Words[step.Word]).ToList();
        var (speech, inMatches) = (Frames(plain.Words), Frames(matched));
        var accepted = aligned.Accepted().SelectMany(candidate => candidate.Steps)
            .Select(step => PhoneStrings.Of(scores, aligned.Words, step.Word)).ToList();
        var scattered = plain.Words.Where(word => word.Labels.Length >= LongWordPhones && word.Confidence > 0.9)
            .DistinctBy(word => word.Text).Count();
        var kind = inMatches > TranscriptShare * speech ? PageKind.Transcript
            : matched.Count >= PhraseWords ? PageKind.Phrases
            : scattered >= FewestScattered ? PageKind.ScatteredWords
            : PageKind.Unrelated;
        return new RecordingDiagnostics(
            speech, speech - inMatches, accepted.Sum(word => word.Said.Length),
            accepted.Sum(word => word.AgreedPhones()), kind)
        {
            NearFrames = unmatched.Near,
            FarFrames = unmatched.Far,
        };
    }

    private static int Frames(IEnumerable<DecodedWord> words) => words.Sum(word => word.End - word.Start);
}
