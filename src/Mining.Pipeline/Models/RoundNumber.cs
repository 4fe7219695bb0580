namespace Mining.Pipeline.Models;

internal sealed record RoundNumber(int Number);

/// <param name="Last">The most rounds to train in a row, or null for that of the settings.</param>
internal sealed record RoundCap(int? Last);
