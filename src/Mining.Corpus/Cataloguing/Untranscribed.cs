namespace Mining.Corpus.Cataloguing;

/// <summary>Which recordings are labelled by two recognisers' agreement.</summary>
public enum UntranscribedRecordings
{
    /// <summary>Those with no text, or with no more than a title and a line.</summary>
    Textless,

    /// <summary>Also those whose text, however long, gave next to no segments.</summary>
    Unmatched,

    None,
}

/// <summary>A recording that no text labels, and the page that names it.</summary>
public sealed record UntranscribedRecording(string Hash, string Page);

/// <summary>The recordings that no text labels, and their machine-labelled segments.</summary>
public sealed class Untranscribed(Catalogue catalogue)
{
    /// <summary>The number under which <see cref="Segments"/> keeps the machine-labelled ones.</summary>
    public const int Round = 1_000_000;

    // Speech has about thirteen letters a second, so the transcript of a short clip never counts as a mere title.
    private const int MostLetters = 300;
    private const int MostLettersASecond = 2;
    private const double MostAcceptedShare = 0.05;

    private readonly Database database = catalogue.Database;

    /// <summary>In the order of their hashes. A page that opts out of mining has lost its text too, and is left alone.</summary>
    public IEnumerable<UntranscribedRecording> Recordings(UntranscribedRecordings which, string after = "")
    {
        var backlog = new Backlog(catalogue, "untranscribed");
        backlog.Under(FormattableString.Invariant($"{which} {catalogue.Rounds.Current()?.Number}"));
        return backlog.After(after, hash => which == UntranscribedRecordings.None ? null : Find(hash, which));
    }

    /// <summary>Drops the machine-labelled segments of all other recordings, such as one whose text has come since.</summary>
    public void KeepOnly(IEnumerable<string> recordings) => database.Execute(
        """
        DELETE FROM minings WHERE round = @Round AND recording = @recording;
        DELETE FROM findings WHERE round = @Round AND recording = @recording;
        """,
        database.Query<string>("SELECT recording FROM minings WHERE round = @Round", new { Round }).Except(recordings)
            .Select(recording => new { Round, recording }).ToList());

    /// <summary>By recording and time, but for those that a person's verdict lies over.</summary>
    public IReadOnlyList<Segment> Segments() => database.Query<Segment>(
        $"SELECT {Cataloguing.Segments.Columns} FROM machine_labelled ORDER BY recording, start_sample");

    /// <summary>How many machine-labelled segments there are, and their length.</summary>
    public (int Segments, double Seconds) Total() => database.First<(int, double)>(
        """
        SELECT coalesce(sum(segments), 0), round(total(samples) / @SampleRate, 2) FROM totals
        WHERE facet = 'length' AND round = @Round
        """,
        new { Round, Recording.SampleRate });

    /// <summary>The length of all crawled text, from which the recognisers know their words.</summary>
    public long Letters() => database.CountOf("letters");

    private UntranscribedRecording? Find(string hash, UntranscribedRecordings which) => database.First<UntranscribedRecording>(
        """
        SELECT recordings.hash, (
          SELECT page FROM audio JOIN articles ON articles.audio = audio.address WHERE recording = recordings.hash
          ORDER BY is_repeat, page LIMIT 1) AS page
        FROM recordings
        WHERE recordings.hash = @hash AND (
            SELECT NOT max(page IN (SELECT address FROM exclusions) OR found_in IN (SELECT address FROM exclusions))
              AND (@unmatched OR max(length(text)) < min(@MostLetters, @MostLettersASecond * samples / @SampleRate + 1))
            FROM audio JOIN articles ON articles.audio = audio.address JOIN texts ON texts.hash = text_hash
            WHERE recording = recordings.hash)
          AND @MostAcceptedShare * samples > (
            SELECT total(end_sample - start_sample) FROM corpus
            WHERE recording = recordings.hash AND verdict = 'accepted' AND NOT checked)
        """,
        new
        {
            hash,
            unmatched = which == UntranscribedRecordings.Unmatched,
            MostLetters,
            MostLettersASecond,
            MostAcceptedShare,
            Recording.SampleRate,
        });
}
