namespace Mining.Core;

/// <summary>What can be said of a round with no test set.</summary>
/// <param name="GarbageShare">Percent of the speech that no word of its page accounts for.</param>
/// <param name="PhoneAgreement">Percent of the accepted labels' phones that the model also decodes with no text.</param>
public sealed record RoundFigures(
    double AcceptedHours, double ToCheckHours, double RejectedHours, double GarbageShare, double PhoneAgreement, PageKinds Pages);

/// <summary>How many recordings have a page of each kind.</summary>
public sealed record PageKinds(int Unrelated, int ScatteredWords, int Phrases, int Transcript);
