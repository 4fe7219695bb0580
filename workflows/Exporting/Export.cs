using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Speech.Audio;
using Mining.Text;
using Mining.Workflows.Configuration;
using Mining.Workflows.Running;

namespace Mining.Workflows.Exporting;

/// <summary>Joins the exports to the audio that they are cut from.</summary>
public static class Export
{
    /// <summary>A workspace's corpus. The filter's sources are as a user writes them: addresses or folders.</summary>
    public static DataCard OfWorkspace(
        Workspace workspace,
        string folder,
        ExportFormat format,
        ExportFilter filter,
        bool split,
        IRunProgress progress,
        CancellationToken cancellation)
    {
        filter = filter with { Sources = [.. filter.Sources.Select(source => AddressOf(source, workspace))] };
        return CorpusExport.Write(
            folder,
            format,
            Selection.Of(workspace.Catalogue, workspace.Settings.Language, filter, split),
            (recording, spans) => Clips.Of(workspace.Decoded.PathOf(recording), spans),
            (done, total) => progress.Report("Exporting segments", done, total),
            cancellation);
    }

    /// <summary>The accepted segments of one audio file, in the default format and with no workspace.</summary>
    public static DataCard OfRecording(
        string audio, SampleSpool decoded, IEnumerable<Segment> segments, string folder, string language,
        LabelError? labelError) =>
        CorpusExport.Write(
            folder,
            ExportFormat.Find(ExportFormat.Default)!,
            Selection.Of(segments.Select(segment => ExportedSegment.Of(segment, FileAddress.Of(audio))), language, labelError),
            (_, spans) => spans.Select(span => Clips.Of(decoded.Read(span.Start, span.End))));

    /// <summary>A mistyped source must not put an empty export in the place of a good one.</summary>
    private static string AddressOf(string source, Workspace workspace) =>
        new[] { Environment.CurrentDirectory, workspace.Folder }.Select(folder => Source.Parse(source, folder).Address)
            .FirstOrDefault(workspace.Catalogue.HasPagesOf)
        ?? throw new InputException(
            $"--source: no page came from '{source}'. The sources: "
            + $"{string.Join(", ", workspace.Settings.Sources.Select(known => known.Address))}.");
}
