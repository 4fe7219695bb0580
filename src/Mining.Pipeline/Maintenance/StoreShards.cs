using System.Globalization;
using Mining.Corpus.Cataloguing;

namespace Mining.Pipeline.Maintenance;

/// <summary>The part of the store that a night checks and sweeps: all of a small one, and of a large one some in turn.</summary>
internal static class StoreShards
{
    private const int Shards = 256;
    private const int RecordingsANight = 2000;

    public static IReadOnlyList<string> Everywhere { get; } = [""];

    /// <summary>How the keys of tonight's files begin.</summary>
    public static IReadOnlyList<string> Tonight(Catalogue catalogue) =>
        Of(catalogue.Nights.Count(), catalogue.Recordings.Total().Count);

    public static IReadOnlyList<string> Of(int night, int recordings)
    {
        var count = Math.Max(1, Shards * RecordingsANight / Math.Max(1, recordings));
        return count >= Shards
            ? Everywhere
            : [.. Enumerable.Range(night * count % Shards, count)
                .Select(at => (at % Shards).ToString("x2", CultureInfo.InvariantCulture))];
    }
}
