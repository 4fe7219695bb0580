using System.Data.Common;
using Mining.Corpus;
using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Text;

namespace Mining.Pipeline.Export;

/// <summary>Joins the exports to the audio that they are cut from. No workflow schedules these: the command calls them.</summary>
public sealed class ExportActivities(Workspace workspace, IRunProgress progress, CancellationToken cancellation)
{
    private readonly HashSet<string> damaged = [];

    /// <summary>The cursor file of an incremental export.</summary>
    public string? Cursor { get; init; }

    /// <summary>The workspace's corpus. The filter's sources are as a user writes them: addresses or folders.</summary>
    /// <param name="isStrict">Whether a damaged recording fails the export, and is not left out.</param>
    public DataCard WriteCorpus(
        string folder, ExportFormat format, ExportFilter filter, bool split, bool isStrict = false, ExportShape? shape = null)
    {
        if (workspace.Catalogue.Rounds.Current() is null && ExportFolder.SegmentsIn(folder) is > 0 and var earlier)
        {
            throw new InputException(
                $"No round of {workspace.Folder} has finished, so the export of {earlier} segments in {Path.GetFullPath(folder)} "
                + "is left as it is. Finish a run first, or name another folder.");
        }

        var language = workspace.CorpusLanguage();
        if (language != workspace.Settings.Language)
        {
            progress.Tell(
                $"The corpus was mined in '{language}' and is exported as that, though the settings name another language.");
        }

        Language Spoken() => language == workspace.Settings.Language ? workspace.Settings.OwnLanguage() : Language.Of(language);
        shape ??= new ExportShape();
        var needsOriginal = shape.For(format).SampleRate is not (null or Recording.SampleRate);
        filter = filter with { Sources = [.. filter.Sources.Select(AddressOf)] };
        var increment = Cursor is null ? null : IncrementOf(Cursor, folder, format, filter, split, shape);
        var card = new ShapedExport(format, shape, Spoken, recording => Open(recording, needsOriginal, isStrict)).Write(
            folder,
            Selection.Of(workspace.Catalogue, language, filter, split, increment),
            segment => SoundDelays.Of(segment, workspace.Store),
            (done, total) => progress.Report("Exporting segments", done, total),
            cancellation);
        increment?.Save(damaged);
        return card;
    }

    private ExportIncrement IncrementOf(
        string cursor, string folder, ExportFormat format, ExportFilter filter, bool split, ExportShape shape)
    {
        var fault = cursor.Length == 0 ? "needs the name of a file."
            : ExportFolder.Holds(folder)
                ? $"would replace the export in {Path.GetFullPath(folder)}. Name a new folder with --out."
            : filter.MaxMinutesPerSpeaker is not null
                ? "cannot cap speakers, as that depends on the whole corpus. Give '--max-minutes-per-speaker 0'."
            : split ? "cannot split, as that depends on the whole corpus. Leave one of the two options out."
            : null;
        return fault is null
            ? new ExportIncrement(workspace.Catalogue, cursor, ReadableJson.Line(new { format.Name, filter, shape }))
            : throw new InputException($"--incremental {fault}");
    }

    private RecordingMaterial? Open(string recording, bool needsOriginal, bool isStrict)
    {
        if (RecordingMaterial.Of(workspace, recording) is { } material && (!needsOriginal || workspace.Store.IsIntact(recording)))
        {
            return material;
        }

        damaged.Add(recording);
        NoteDamage(recording, isStrict);
        return null;
    }

    private void NoteDamage(string recording, bool isStrict)
    {
        try
        {
            StoreCheck.NoteDamage(workspace.Catalogue, recording);
        }
        catch (DbException error) when (FullDisk.Caused(error))
        {
            // A run's own check finds it too.
        }

        var damage = $"The stored copy of {workspace.Catalogue.Recordings.AddressOf(recording)} is missing or damaged";
        progress.Tell(isStrict
            ? throw new IOException($"{damage}, so nothing was exported. 'mining run' fetches it again.")
            : $"Warning: {damage}, so its segments are left out. 'mining run' fetches it again.");
    }

    /// <summary>A mistyped source must not put an empty export in the place of a good one.</summary>
    private string AddressOf(string source) =>
        new[] { Environment.CurrentDirectory, workspace.Folder }.Select(folder => Source.Parse(source, folder).Address)
            .FirstOrDefault(workspace.Catalogue.HasPagesOf)
        ?? throw new InputException(
            $"--source: no page came from '{source}'. The sources: "
            + $"{string.Join(", ", workspace.Settings.Sources.Select(known => known.Address))}.");
}
