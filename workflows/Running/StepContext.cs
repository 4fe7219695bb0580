using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Workflows.Configuration;

namespace Mining.Workflows.Running;

/// <summary>What a step works with, beside its input.</summary>
public sealed record StepContext(Workspace Workspace, IRunProgress Progress)
{
    public CancellationToken Cancellation { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public Settings Settings => Workspace.Settings;

    public Catalogue Catalogue => Workspace.Catalogue;

    public FileStore Store => Workspace.Store;
}
