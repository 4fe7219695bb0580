using Mining.Corpus.Exports;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Export;

/// <summary>Joins the exports to the audio that they are cut from. No workflow schedules these: the command calls them.</summary>
public sealed class ExportActivities(Workspace workspace, IRunProgress progress, CancellationToken cancellation)
{
    /// <summary>The workspace's corpus. The filter's sources are as a user writes them: addresses or folders.</summary>
    public DataCard WriteCorpus(string folder, ExportFormat format, ExportFilter filter, bool split)
    {
        filter = filter with { Sources = [.. filter.Sources.Select(AddressOf)] };
        return CorpusExport.Write(
            folder,
            format,
            Selection.Of(workspace.Catalogue, workspace.Settings.Language, filter, split),
            (recording, spans) => ExportClips.Of(workspace.Decoded.PathOf(recording), spans),
            (done, total) => progress.Report("Exporting segments", done, total),
            cancellation);
    }

    /// <summary>The accepted segments of one audio file, in the default format and with no workspace.</summary>
    public static DataCard WriteRecording(
        string audio, SampleSpool decoded, IEnumerable<Segment> segments, string folder, string language,
        LabelError? labelError) =>
        CorpusExport.Write(
            folder,
            ExportFormat.Find(ExportFormat.Default)!,
            Selection.Of(segments.Select(segment => ExportedSegment.Of(segment, FileAddress.Of(audio))), language, labelError),
            (_, spans) => spans.Select(span => ExportClips.Of(decoded.Read(span.Start, span.End))));

    /// <summary>A mistyped source must not put an empty export in the place of a good one.</summary>
    private string AddressOf(string source) =>
        new[] { Environment.CurrentDirectory, workspace.Folder }.Select(folder => Source.Parse(source, folder).Address)
            .FirstOrDefault(workspace.Catalogue.HasPagesOf)
        ?? throw new InputException(
            $"--source: no page came from '{source}'. The sources: "
            + $"{string.Join(", ", workspace.Settings.Sources.Select(known => known.Address))}.");
}
