using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Configuration;

namespace Mining.Pipeline.Sources;

/// <summary>
/// Holds a run's crawl of each source to its limits of pages, bytes and hours, and to half of the night's time.
/// </summary>
internal sealed class CrawlBudget(Catalogue catalogue, Settings settings, TimeProvider time)
{
    private readonly CrawlUsage usage = new(catalogue);

    public void Spend(Source source, int pages, long bytes)
    {
        if (source.In(settings).Limits != new CrawlLimits() || NightEnd() is not null)
        {
            usage.Add(source.Address, time.GetUtcNow(), pages, bytes);
        }
    }

    /// <summary>Pages come first in a crawl, so while audio waits they get only half of the bytes and of the time.</summary>
    public int PagesLeft(Source source) =>
        IsSpent(source, share: 1) || (IsSpent(source, share: 0.5) && catalogue.Audio.Waiting(source.Address, 1).Count > 0)
            ? 0
            : Math.Max(0, (source.In(settings).Limits.Pages ?? int.MaxValue) - (usage.Of(source.Address)?.Pages ?? 0));

    public bool IsSpent(Source source, double share = 1) => TimeLeft(source, share) <= TimeSpan.Zero
        || (source.In(settings).Limits.Gigabytes is { } most && usage.Of(source.Address)?.Bytes >= share * most * 1e9);

    /// <summary>Null where there is no limit.</summary>
    public TimeSpan? TimeLeft(Source source, double share = 1)
    {
        var (now, hours, nightEnd) = (time.GetUtcNow(), source.In(settings).Limits.Hours, NightEnd());
        var started = (hours is null && nightEnd is null ? null : usage.Of(source.Address)?.Started) ?? now;
        var length =
            new[] { hours is null ? null : (TimeSpan?)TimeSpan.FromHours(Math.Min(hours.Value, 1000)), nightEnd - started }.Min();
        return (length * share) - (now - started);
    }

    private DateTimeOffset? NightEnd() => catalogue.Nights.DeadlineUnderWay() is var (started, deadline)
        ? started + ((deadline - started) / 2)
        : null;
}
