using Mining.Corpus.Cataloguing;
using Mining.Speech.Calibrating;
using Found = Mining.Speech.Cutting;

namespace Mining.Workflows;

/// <summary>Turns what the miner gives into what the catalogue and the exports take. Neither project knows the other.</summary>
internal static class CatalogueForms
{
    public static Segment ToCatalogue(this Found.Segment segment, string recording, string page) => new()
    {
        Recording = recording,
        Page = page,
        StartSample = segment.Start,
        EndSample = segment.End,
        Text = segment.Text,
        OriginalText = segment.OriginalText,
        Verdict = Enum.Parse<Verdict>(segment.Verdict.ToString()),
        Reason = segment.Reason,
        Confidence = segment.Confidence,
        Words = [.. segment.Words.Select(word => new LabelWord(
            word.Text, word.Start, word.End, word.Confidence,
            [.. word.Phones.Select(phone => new LabelPhone(phone.Phone, phone.Start, phone.End))]))],
        Doubts = [.. segment.Doubts.Select(doubt => new Doubt(doubt.Word, doubt.Count, doubt.Rival, doubt.Start, doubt.End))],
        Tags =
        [
            .. segment.Conditions?.TagNames ?? [],
            .. segment.Language is { } code ? [Tags.OfLanguage(code)] : Array.Empty<string>(),
        ],
        Snr = segment.Conditions?.Snr,
        SpeakerMark = segment.SpeakerMark,
        Voice = segment.Voice,
    };

    /// <summary>See <see cref="Calibration.ConfidenceExponent"/>. The estimate is of accepted segments alone.</summary>
    public static Segment Calibrated(this Segment segment, double exponent)
    {
        double Scaled(double confidence) => Math.Round(Math.Pow(confidence, exponent), 3);
        return segment.Verdict != Verdict.Accepted ? segment : segment with
        {
            Confidence = Scaled(segment.Confidence),
            Words = [.. segment.Words.Select(word => word with { Confidence = Scaled(word.Confidence) })],
        };
    }

    public static LabelError ToCatalogue(this Calibration calibration, double bound) => new(
        calibration.Estimate?.Likely, calibration.Estimate?.Low, calibration.Estimate?.High, bound,
        calibration.Estimate is not null, calibration.Level, calibration.Note);
}
