namespace Mining.Corpus.Cataloguing;

/// <summary>
/// The product's own estimate of the word errors in accepted labels, with its 90% interval. All are in percent.
/// </summary>
/// <param name="Bound">The <c>max_label_error</c> that it was held to.</param>
/// <param name="Calibrated">False where there was too little speech, and shipped thresholds were used.</param>
/// <param name="Strictness">The threshold that was chosen.</param>
/// <param name="Note">What the user should know, such as why less was accepted. It may be empty.</param>
public sealed record LabelError(
    double? Estimate, double? Low, double? High, double Bound, bool Calibrated, double Strictness, string Note)
{
    /// <summary>As users are told it: the strictness is no promise to them.</summary>
    public Exports.ErrorEstimate Stated() => new(Estimate, Low, High, Bound, Calibrated, Note);
}

/// <summary>What can be said of a round with no test set.</summary>
/// <param name="GarbageShare">Percent of the speech that no word of its page accounts for.</param>
/// <param name="PhoneAgreement">Percent of the accepted labels' phones that the model also hears unprompted.</param>
public sealed record RoundFigures(
    double AcceptedHours, double ToCheckHours, double RejectedHours, double GarbageShare, double PhoneAgreement, PageKinds Pages);

/// <summary>How many recordings have a page of each kind.</summary>
public sealed record PageKinds(int Unrelated, int ScatteredWords, int Phrases, int Transcript);
