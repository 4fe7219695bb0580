using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Exports;

/// <summary>Reads from the catalogue what an export holds.</summary>
public static class ExportQuery
{
    private const string NoColumns = "{}";

    // With BETWEEN, SQLite reads the index from the lower bound to its end.
    private const string HasPrefix = "AND corpus.recording >= @prefix AND corpus.recording < @end";

    /// <summary>The accepted segments of the current corpus, by recording and time, read as they are asked for.</summary>
    public static IEnumerable<ExportedSegment> ToExport(this Catalogue catalogue) =>
        catalogue.ToExport(new ExportFilter(), withWords: true);

    /// <summary>Whether an address is a source's, or begins that of a page.</summary>
    public static bool HasPagesOf(this Catalogue catalogue, string source) => catalogue.Database.First<bool>(
        "SELECT EXISTS (SELECT 1 FROM pages WHERE source = @source OR substr(address, 1, length(@source)) = @source)",
        new { source });

    /// <summary>Each segment has the audio address that its own page names, and what that page says of itself.</summary>
    /// <param name="prefix">How the hashes of the recordings begin.</param>
    internal static IEnumerable<ExportedSegment> ToExport(
        this Catalogue catalogue, ExportFilter filter, bool withWords,
        string prefix = "") => catalogue.Database.Stream<ExportedSegment>(
        $"""
        SELECT corpus.recording, recordings.samples AS recording_samples, start_sample, end_sample, corpus.text, original_text,
          replace(verdict, '_', '') AS verdict, checked, corpus.speaker, confidence,
          coalesce(speakers.name, details.speaker, '') AS speaker_name, coalesce(details.columns, '{NoColumns}') AS columns,
          coalesce(details.page_url, '') AS public_page_url, coalesce(details.audio_url, '') AS public_source_url,
          {(withWords ? "words," : "")} tags, snr, corpus.round = {Untranscribed.Round} AS machine_labelled,
          corpus.page AS page_url, coalesce(pages.source, '') AS source,
          coalesce(nullif(articles.title, ''), pages.title, '') AS page_title,
          coalesce(nullif(articles.date, ''), pages.date, '') AS date,
          coalesce(nullif(articles.licence, ''), pages.licence, '') AS licence,
          (SELECT substr(url, 1, instr(url || @Mark, @Mark) - 1) FROM (SELECT coalesce(
            articles.audio, (SELECT min(address) FROM audio WHERE audio.recording = corpus.recording)) AS url)) AS source_url
        FROM {filter.Table}
        JOIN recordings ON recordings.hash = corpus.recording
        LEFT JOIN speakers ON speakers.id = corpus.speaker
        LEFT JOIN pages ON pages.address = corpus.page
        LEFT JOIN articles ON articles.rowid = (
          SELECT own.rowid FROM audio JOIN articles AS own ON own.audio = audio.address
          WHERE audio.recording = corpus.recording AND own.page = corpus.page
          ORDER BY own.audio, own.found_in <> own.page, own.found_in LIMIT 1)
        LEFT JOIN audio_details AS details ON details.address = articles.audio
        WHERE verdict IN @verdicts {(prefix == "" ? "" : HasPrefix)}
        ORDER BY corpus.recording, start_sample
        """,
        new
        {
            verdicts = filter.Verdicts.Select(Segments.NameOf).ToArray(),
            prefix,
            end = $"{prefix}g",
            Mark = AudioAddresses.SupersededMark,
        });
}
