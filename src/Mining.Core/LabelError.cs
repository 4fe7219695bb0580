namespace Mining.Core;

/// <summary>
/// The product's own estimate of the word errors in accepted labels, with its 90% interval. All are in percent.
/// </summary>
/// <param name="Bound">The <c>max_label_error</c> that it was held to.</param>
/// <param name="Calibrated">False where there was too little speech, and the default strictness was used.</param>
/// <param name="Strictness">The threshold that was chosen.</param>
/// <param name="Note">What the user should know, such as why less was accepted. It may be empty.</param>
public sealed record LabelError(
    double? Estimate, double? Low, double? High, double Bound, bool Calibrated, double Strictness, string Note);
