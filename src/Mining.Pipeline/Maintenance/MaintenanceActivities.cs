using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;

namespace Mining.Pipeline.Maintenance;

/// <summary>The command that a night is listed under.</summary>
internal sealed record NightCommand(string Command);

/// <summary>How an activity went for each item of a batch.</summary>
internal sealed record Outcomes(string Step, IReadOnlyList<string> Succeeded, IReadOnlyList<Failure> Failed);

/// <summary>What stands around a run, a crawl or a retry.</summary>
[OnQueue(QueueKind.Catalogue)]
internal sealed class MaintenanceActivities(Workspace workspace, TimeProvider time)
{
    private readonly Catalogue catalogue = workspace.Catalogue;

    /// <summary>Notes what the workspace holds, and makes sure that the store has it.</summary>
    [Activity("begin-night")]
    public void BeginNight(NightCommand night)
    {
        var attempt = ActivityExecutionContext.HasCurrent ? ActivityExecutionContext.Current.Info.Attempt : (int?)null;
        if (attempt is not > 1 || !catalogue.Nights.MayRunOnTemporal())
        {
            catalogue.Nights.Begin(night.Command, time.GetUtcNow(), onTemporal: attempt is not null);
        }

        FullDiskMark.Clear(workspace);
        Ffmpeg.Require();
        StoreCheck.Run(catalogue, workspace.Store, StoreShards.Tonight(catalogue));
        using var probe = workspace.Store.NewDraft();
        File.WriteAllBytes(probe.Path, [0]);
    }

    /// <summary>
    /// Records and gives the moment at which the run stops: the one that was asked for, or that of the settings.
    /// </summary>
    [Activity("set-deadline")]
    public DateTimeOffset? SetDeadline(DateTimeOffset? asked)
    {
        var deadline = asked
            ?? (workspace.Settings.Deadline is { } text ? Deadline.After(time.GetUtcNow(), text, time.LocalTimeZone) : null);
        if (deadline is not null)
        {
            catalogue.Nights.SetDeadline(deadline.Value);
        }

        return deadline;
    }

    /// <summary>Records that the deadline has stopped the run, and gives the round that is the corpus, if one is.</summary>
    [Activity("note-deadline")]
    public RoundNumber? NoteDeadline()
    {
        catalogue.Nights.NoteOutOfTime();
        return catalogue.Rounds.Current() is { } round ? new RoundNumber(round.Number) : null;
    }

    /// <summary>Removes the stored files that finished mining and training have no more use for.</summary>
    [Activity("sweep-store")]
    public void SweepStore() => StoreSweep.Tonight(workspace, time.GetUtcNow());

    [Activity("end-night")]
    public void EndNight()
    {
        new RecordingGroups(catalogue).Update();
        catalogue.Nights.End(time.GetUtcNow());
    }

    /// <summary>Ends the night's summary with the error that stopped the run.</summary>
    [Activity("note-stop")]
    public void NoteStop(string error) => catalogue.Nights.End(time.GetUtcNow(), error);

    /// <summary>Brings failures to the catalogue, which the Temporal workers that had them may not reach.</summary>
    [Activity("record-failures")]
    public void RecordFailures(Outcomes outcomes)
    {
        foreach (var item in outcomes.Succeeded)
        {
            catalogue.Failures.Clear(outcomes.Step, item);
        }

        foreach (var failure in outcomes.Failed)
        {
            catalogue.Failures.Record(failure);
        }
    }
}
