namespace Mining.Corpus.Cataloguing;

/// <summary>A version of a file that was of no use as audio, and why.</summary>
public sealed record UnusableAudio(PageValidators Version, string Error);

/// <summary>The audio addresses that pages name, and the recording that each turned out to hold.</summary>
public sealed class AudioAddresses
{
    private readonly Database database;

    internal AudioAddresses(Database database) => this.database = database;

    /// <summary>The next addresses of a source to download. One that failed waits until it is due again.</summary>
    public IReadOnlyList<string> Waiting(string source, int limit) => database.Query<string>(
        """
        SELECT address FROM audio WHERE NOT skipped
          AND address IN (
            SELECT address FROM audio WHERE recording IS NULL UNION SELECT item FROM failures WHERE step = @Download AND due)
          AND NOT EXISTS (SELECT 1 FROM failures WHERE step = @Download AND item = audio.address AND NOT due)
          AND EXISTS (
            SELECT 1 FROM articles CROSS JOIN frontier ON frontier.source = @source AND frontier.address = found_in
            WHERE articles.audio = audio.address)
        ORDER BY address LIMIT @limit
        """,
        new { source, Failures.Download, limit });

    public bool Contains(string address) =>
        database.First<bool>("SELECT count(*) FROM audio WHERE address = @address", new { address });

    /// <summary>The hash of the recording at an address, or null while it is not downloaded.</summary>
    public string? RecordingAt(string address) =>
        database.First<string>("SELECT recording FROM audio WHERE address = @address", new { address });

    /// <summary>Records a download. The same bytes under another address are the same recording.</summary>
    /// <param name="isRepeat">Whether the file is another encoding of the recording.</param>
    public void Downloaded(string address, Recording recording, bool isRepeat = false) => database.Execute(
        """
        INSERT OR IGNORE INTO recordings VALUES (@Hash, @Samples);
        UPDATE audio SET recording = @Hash, is_repeat = @isRepeat WHERE address = @address;
        DELETE FROM refusals WHERE address = @address;
        DELETE FROM failures WHERE step = @Download AND item = @address;
        """,
        new { address, recording.Hash, recording.Samples, isRepeat, Failures.Download });

    /// <summary>How many playlists lie between an address and its page.</summary>
    public int NestingOf(string address) =>
        database.First<int>("SELECT nesting FROM audio WHERE address = @address", new { address });

    /// <summary>Gives the files that a playlist names the playlist's articles. The list is read again in every crawl.</summary>
    public void Listed(string playlist, IEnumerable<string> entries)
    {
        database.Execute(
            """
            INSERT OR IGNORE INTO audio (address, nesting)
            SELECT @entry, nesting + 1 FROM audio WHERE address = @playlist AND @entry NOT IN forgotten;
            INSERT OR REPLACE INTO articles (found_in, audio, page, title, author, text_hash, date, licence)
            SELECT found_in, @entry, page, title, author, text_hash, date, licence FROM articles
            WHERE audio = @playlist AND @entry NOT IN forgotten;
            """,
            entries.Select(entry => new { playlist, entry }));
        Skip(playlist);
    }

    /// <summary>Drops an address that turned out to hold a forgotten recording, for good.</summary>
    public void Bar(string address) => database.Execute(
        """
        INSERT OR REPLACE INTO exclusions VALUES (@address, 'forgotten');
        DELETE FROM articles WHERE audio = @address;
        DELETE FROM audio WHERE address = @address;
        DELETE FROM frontier WHERE address = @address;
        """,
        new { address });

    public void Refuse(string address, UnusableAudio refusal) => database.Execute(
        "INSERT OR REPLACE INTO refusals SELECT address, @ETag, @LastModified, @Error FROM audio WHERE address = @address",
        new { address, refusal.Version.ETag, refusal.Version.LastModified, refusal.Error });

    public UnusableAudio? RefusalOf(string address) => database.Query<(string? ETag, string? LastModified, string Error)>(
            "SELECT etag, last_modified, error FROM refusals WHERE address = @address", new { address })
        .Select(row => new UnusableAudio(new PageValidators(row.ETag, row.LastModified), row.Error)).FirstOrDefault();

    /// <summary>Has the failed downloads that are due fetched even if they have not changed.</summary>
    public void ForgetDueRefusals() => database.Execute(
        "DELETE FROM refusals WHERE address IN (SELECT item FROM failures WHERE step = @Download AND due)",
        new { Failures.Download });

    /// <summary>Notes the state of a local file. One that has changed is read again.</summary>
    public void Stamp(string address, string stamp) => database.Execute(
        "UPDATE audio SET stamp = @stamp, recording = NULL WHERE address = @address AND stamp IS NOT @stamp",
        new { address, stamp });

    /// <summary>Leaves an address out, with no failure, until <see cref="ReconsiderSkipped"/>.</summary>
    public void Skip(string address) =>
        database.Execute("UPDATE audio SET skipped = 1 WHERE address = @address", new { address });

    public void ReconsiderSkipped() => database.Execute("UPDATE audio SET skipped = 0 WHERE skipped");
}
