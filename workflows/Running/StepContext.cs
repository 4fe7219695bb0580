using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Workflows.Configuration;
using Mining.Workflows.Rounds;

namespace Mining.Workflows.Running;

/// <summary>What a step works with, beside its input.</summary>
public sealed record StepContext
{
    private readonly Workspace? workspace;

    public StepContext(Workspace workspace, IRunProgress progress)
        : this(workspace.Store, workspace.Decoded, workspace.Miners, progress) =>
        (this.workspace, Watch) = (workspace, workspace.Watch);

    /// <summary>For a machine that only decodes and trains.</summary>
    internal StepContext(FileStore store, DecodedAudio decoded, Miners miners, IRunProgress progress) =>
        (Store, Decoded, Miners, Progress) = (store, decoded, miners, progress);

    public IRunProgress Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Logs and measures each attempt. A worker with no workspace sets one of its own.</summary>
    public Watching.StepWatch? Watch { get; init; }

    public FileStore Store { get; }

    public Workspace Workspace => workspace ?? throw new InvalidOperationException("This worker has no workspace.");

    public Settings Settings => Workspace.Settings;

    public Catalogue Catalogue => Workspace.Catalogue;

    internal DecodedAudio Decoded { get; }

    internal Miners Miners { get; }
}
