namespace Mining.Corpus.Exports;

/// <summary>Writes <c>manifest.jsonl</c> and one WAV file a segment.</summary>
public static class NemoExport
{
    public static (DataCard Card, string Folder) Write(string folder, IReadOnlyList<ExportedSegment> segments, ClipReader clips) =>
        (CorpusExport.Write(folder, ExportFormat.Find(ExportFormat.Default)!, Selection.Of(segments, "", null), clips), folder);
}
