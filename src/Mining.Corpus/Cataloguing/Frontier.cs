using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>An address to visit, and how much deeper following it leads.</summary>
public sealed record FrontierLink(string Address, int Cost);

/// <summary>What a server gave to tell later whether a page has changed.</summary>
public sealed record PageValidators(string? ETag, string? LastModified);

/// <summary>Where a source's address redirects to, and the sitemap that was tried though nothing names it.</summary>
public sealed record SourceLanding(string? Landing, string? GuessedSitemap);

/// <summary>The addresses that each source has led to, and which of them the crawl under way has yet to visit.</summary>
public sealed class Frontier
{
    /// <summary>How deep a crawl goes past the last page that led to new audio. This is what ends an endless site.</summary>
    public const int DepthLimit = 500;

    private const int MostTheSame = 3;
    private const int MostAlike = 100;

    private readonly Database database;

    internal Frontier(Database database) => this.database = database;

    /// <summary>Forgets the addresses and failures of all other sources. Their pages and recordings stay.</summary>
    public void KeepOnly(IReadOnlyList<string> sources) => database.Execute(
        """
        DELETE FROM frontier WHERE source IN (SELECT source FROM source_rules WHERE source NOT IN @sources);
        DELETE FROM source_rules WHERE source NOT IN @sources;
        DELETE FROM openings WHERE source NOT IN @sources;
        DELETE FROM streams WHERE source NOT IN @sources;
        DELETE FROM failures WHERE step = @Open AND (item NOT IN @sources OR item IN (SELECT source FROM streams));
        DELETE FROM failures WHERE step = @Stream AND item NOT IN (SELECT source FROM streams);
        DELETE FROM failures WHERE step = @Crawl
          AND NOT EXISTS (SELECT 1 FROM frontier WHERE source IN @sources AND address = item);
        DELETE FROM failures WHERE step = @Download AND NOT EXISTS (
          SELECT 1 FROM articles CROSS JOIN frontier ON source IN @sources AND address = found_in WHERE audio = item);
        """,
        new { sources = sources.ToArray(), Failures.Open, Failures.Stream, Failures.Crawl, Failures.Download });

    /// <summary>Notes the key of a source's settings. Under a new one, every page is found and read anew.</summary>
    public void SetRules(string source, string key) => database.Execute(
        """
        DELETE FROM frontier WHERE source = @source
            AND EXISTS (SELECT 1 FROM source_rules WHERE source = @source AND key <> @key);
        INSERT OR REPLACE INTO source_rules VALUES (@source, @key);
        """,
        new { source, key });

    public void SaveOpening(string source, SourceLanding opening) => database.Execute(
        "INSERT OR REPLACE INTO openings VALUES (@source, @Landing, @GuessedSitemap)",
        new { source, opening.Landing, opening.GuessedSitemap });

    public SourceLanding? OpeningOf(string source) =>
        database.First<SourceLanding>("SELECT landing, guessed_sitemap FROM openings WHERE source = @source", new { source });

    /// <summary>Has the failed addresses that are due visited again, and no others.</summary>
    public void ReturnToDue() => database.Execute(
        """
        UPDATE frontier SET visited = 0 WHERE source IN (SELECT source FROM source_rules)
          AND address IN (SELECT item FROM failures WHERE step = @Crawl AND due)
        """,
        new { Failures.Crawl });

    /// <summary>Whether a failed page or download of a source is due.</summary>
    public bool HasDue(string source) => database.First<bool>(
        """
        SELECT count(*) FROM frontier WHERE source = @source AND address IN (
          SELECT item FROM failures WHERE step = @Crawl AND due
          UNION SELECT found_in FROM failures JOIN articles ON audio = item WHERE step = @Download AND due)
        """,
        new { source, Failures.Crawl, Failures.Download });

    /// <summary>The next addresses to visit, nearest first. One that failed waits until it is due again.</summary>
    public IReadOnlyList<string> Waiting(string source, int limit) => database.Query<string>(
        """
        SELECT address FROM frontier WHERE source = @source AND visited = 0 AND depth <= @DepthLimit
          AND NOT EXISTS (SELECT 1 FROM failures WHERE step = @Crawl AND item = address AND NOT due)
        ORDER BY depth, address LIMIT @limit
        """,
        new { source, DepthLimit, Failures.Crawl, limit });

    /// <summary>How many addresses were left out as too deep.</summary>
    public int CountTooDeep(string source) => database.First<int>(
        "SELECT count(*) FROM frontier WHERE source = @source AND visited IN (0, 1) AND depth > @DepthLimit",
        new { source, DepthLimit });

    public PageValidators? ValidatorsOf(string source, string address) => database.First<PageValidators>(
        "SELECT etag, last_modified FROM frontier WHERE source = @source AND address = @address", new { source, address });

    /// <summary>
    /// Adds what an address links to, within the source's limits. A known address keeps the shorter of its ways.
    /// </summary>
    public void Add(
        string source, string referrer, IEnumerable<FrontierLink> leads, int? maxHops = null, int? maxAddresses = null) =>
        database.Write(connection =>
        {
            long Last() => connection.ExecuteScalar<long>("SELECT coalesce(max(rowid), 0) FROM frontier");
            var (all, before) = (leads.ToList(), Last());
            int Count() => connection.ExecuteScalar<int>("SELECT count(*) FROM frontier WHERE source = @source", new { source });

            // Counting is slow, so it waits until the addresses that may have been added have used up the room.
            var (room, isFull) = (maxAddresses is null ? int.MaxValue : 0, false);
            foreach (var lead in all)
            {
                room = room > 0 || isFull ? room : maxAddresses!.Value - Count();
                isFull = room-- <= 0;
                connection.Execute(
                    """
                    INSERT INTO frontier (source, address, referrer, cost, depth, hops, crawl)
                    SELECT source, @Address, address, @Cost, depth + @Cost, hops + sign(@Cost), crawl FROM frontier
                    WHERE source = @source AND address = @referrer AND @Address NOT IN forgotten
                      AND (@maxHops IS NULL OR hops + sign(@Cost) <= @maxHops)
                      AND (NOT @isFull OR EXISTS (SELECT 1 FROM frontier WHERE source = @source AND address = @Address))
                    ON CONFLICT DO UPDATE SET
                      referrer = iif(excluded.depth < depth, excluded.referrer, referrer),
                      cost = iif(excluded.depth < depth, excluded.cost, cost),
                      depth = min(excluded.depth, depth),
                      hops = min(excluded.hops, hops),
                      -- A page whose links were past the limit is read again when a shorter way brings them within it.
                      visited = visited AND NOT (hops = coalesce(@maxHops, -1) AND excluded.hops < hops),
                      etag = iif(hops = @maxHops AND excluded.hops < hops, NULL, etag),
                      last_modified = iif(hops = @maxHops AND excluded.hops < hops, NULL, last_modified)
                    WHERE excluded.depth < depth OR excluded.hops < hops
                    """,
                    new { source, referrer, lead.Address, lead.Cost, maxHops, isFull });
            }

            if (Last() > before)
            {
                Revisits.NoteFind(connection, source, referrer, all);
            }
        });

    /// <summary>Notes the keys of a page's content, and tells for each whether too many pages have had it already.</summary>
    public (bool IsSame, bool IsAlike) Compare(string source, string address, string same, string alike, string? emptyDay = null)
    {
        (bool, bool) found = default;
        database.Write(connection => found = connection.QueryFirstOrDefault<(bool, bool)>(
            """
            UPDATE frontier SET
              same = iif(same = @same OR (SELECT count(*) FROM frontier WHERE source = @source AND same = @same) < @MostTheSame,
                @same, NULL),
              alike = iif((SELECT count(*) FROM frontier WHERE source = @source AND alike = @alike) < @MostAlike, @alike, NULL),
              empty_day = iif(
                (SELECT count(*) FROM frontier WHERE source = @source AND empty_day = @emptyDay) < @MostAlike, @emptyDay, NULL)
            WHERE source = @source AND address = @address RETURNING same IS NULL, alike IS NULL OR empty_day IS NOT @emptyDay
            """,
            new { source, address, same, alike, emptyDay, MostTheSame, MostAlike }));
        return found;
    }

    /// <summary>Starts the count of pages that look alike anew.</summary>
    public void ForgetAlike(string source) => database.Execute(
        """
        UPDATE frontier SET alike = NULL WHERE source = @source AND alike IS NOT NULL;
        UPDATE frontier SET empty_day = NULL WHERE source = @source AND empty_day IS NOT NULL;
        """,
        new { source });

    /// <summary>
    /// Counts depth afresh from a page with new audio and from the two pages that led to it, such as a calendar's day and month,
    /// so that an archive is followed for as long as it keeps giving.
    /// </summary>
    public void Reward(string source, string address) => database.Execute(
        """
        UPDATE frontier SET led = crawl WHERE source = @source AND address = @address
          AND coalesce(etag, last_modified) IS NOT NULL;
        WITH RECURSIVE nearer (address, depth) AS (
          VALUES (@address, 0), ((SELECT referrer FROM frontier WHERE source = @source AND address = @address), 0),
            ((SELECT referrer FROM frontier WHERE source = @source
              AND address = (SELECT referrer FROM frontier WHERE source = @source AND address = @address)), 0)
          UNION
          SELECT next.address, nearer.depth + next.cost
          FROM nearer CROSS JOIN frontier next ON next.source = @source AND next.referrer = nearer.address
          WHERE next.depth - next.cost > +nearer.depth) -- the plus lets the index serve the comparison
        UPDATE frontier SET depth = (SELECT min(depth) FROM nearer WHERE nearer.address = frontier.address)
        WHERE source = @source AND address IN (SELECT address FROM nearer)
        """,
        new { source, address });

    /// <summary>Ends a visit. With no validators, the earlier ones stay.</summary>
    public void MarkVisited(string source, string address, PageValidators? validators = null) => database.Write(connection =>
    {
        const string Row = "WHERE source = @source AND address = @address";
        connection.Execute($"UPDATE frontier SET visited = 1 {Row}", new { source, address });
        if (validators is not null)
        {
            connection.Execute(
                $"UPDATE frontier SET etag = @ETag, last_modified = @LastModified {Row}",
                new { source, address, validators.ETag, validators.LastModified });
        }
    });
}
