using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Exports;

/// <summary>Reads from the catalogue what an export holds.</summary>
public static class ExportQuery
{
    /// <summary>The accepted segments of the current corpus, each with the audio address that its own page names.</summary>
    public static IReadOnlyList<ExportedSegment> ToExport(this Catalogue catalogue) => catalogue.Database.Query<ExportedSegment>(
        """
        SELECT recording, start_sample, end_sample, text, original_text, speaker, confidence, page AS page_url, coalesce(
          (SELECT min(address) FROM audio JOIN articles ON articles.audio = audio.address
           WHERE audio.recording = corpus.recording AND articles.page = corpus.page),
          (SELECT min(address) FROM audio WHERE audio.recording = corpus.recording)) AS source_url
        FROM corpus WHERE verdict = 'accepted' ORDER BY recording, start_sample
        """);
}
