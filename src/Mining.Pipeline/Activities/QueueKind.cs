namespace Mining.Pipeline.Activities;

/// <summary>What an activity needs of the machine that runs it. On Temporal each kind has a task queue.</summary>
public enum QueueKind
{
    /// <summary>The workspace.</summary>
    Catalogue,

    /// <summary>The workspace and the network.</summary>
    Crawl,

    /// <summary>The file store, and processors.</summary>
    Decode,

    /// <summary>The file store, and processors or a GPU for hours.</summary>
    Train,

    /// <summary>
    /// The workspace, for the days that a user's own trainer may take. Each worker of the catalogue serves it too.
    /// </summary>
    Trainer,
}
