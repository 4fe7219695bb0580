using System.Globalization;
using Mining.Corpus.Cataloguing;
using Mining.Web.Fetching;

namespace Mining.Pipeline.Sources;

/// <summary>Carries a server's validators into the catalogue and back.</summary>
internal static class StoredValidators
{
    public static PageValidators ToStored(this CacheValidators given) => new(given.ETag, given.LastModified?.ToString("R"));

    public static CacheValidators? ToAsk(this PageValidators? stored) => stored is null or (null, null) ? null : new(
        stored.ETag, stored.LastModified is { } time ? DateTimeOffset.Parse(time, CultureInfo.InvariantCulture) : null);
}
