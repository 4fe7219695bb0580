namespace Mining.Corpus.Cataloguing;

/// <summary>Which recordings have changed, in their segments or their origin. Triggers number the changes.</summary>
internal sealed class CorpusRevisions(Catalogue catalogue)
{
    /// <summary>The number of the last change, in SQL.</summary>
    public const string Latest = "SELECT coalesce(max(revision), 0) FROM recording_revisions";

    private readonly Database database = catalogue.Database;

    /// <summary>A random number that a catalogue shares only with its copies.</summary>
    public long Identity() => database.CountOf("identity");

    public long Current() => database.First<long>(Latest);

    /// <summary>The hashes of the recordings that have changed after a revision. Some may have left the corpus.</summary>
    public IReadOnlyList<string> After(long revision) =>
        database.Query<string>("SELECT hash FROM recording_revisions WHERE revision > @revision", new { revision });
}
