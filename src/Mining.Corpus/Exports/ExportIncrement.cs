using System.Text.Json;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;

namespace Mining.Corpus.Exports;

/// <summary>What the card of an incremental export says of it.</summary>
/// <param name="Complete">Whether it holds the whole corpus, and so replaces all earlier increments.</param>
/// <param name="Recordings">How many recordings it replaces otherwise.</param>
public sealed record IncrementSummary(bool Complete, int Recordings)
{
    public string Sentence() => Complete
        ? "This increment holds the whole corpus, and replaces all earlier ones."
        : FormattableString.Invariant($"This increment replaces the recordings in {ExportIncrement.ListName}: {Recordings}.");
}

/// <summary>
/// The recordings that have changed since the export that last wrote a cursor file. They are named by the digits of their hash
/// that ids hold, and recordings that share those digits change together.
/// </summary>
public sealed class ExportIncrement
{
    public const string ListName = "replaced.txt";

    private const int CurrentVersion = 1;

    private readonly string path;
    private readonly Cursor next;

    /// <param name="options">All that decides what the export makes of a recording.</param>
    /// <exception cref="CorpusException">The file is no cursor of this catalogue and these options.</exception>
    public ExportIncrement(Catalogue catalogue, string path, string options)
    {
        // What changes from here on may be exported twice, but is never missed.
        var revisions = new CorpusRevisions(catalogue);
        (this.path, var revision) = (Path.GetFullPath(path), revisions.Current());
        next = new Cursor(
            CurrentVersion, revisions.Identity(), FileStore.KeyOfInputs(options)[..16], revision,
            catalogue.Rounds.Current()?.Number, []);
        if (Read() is { } earlier && earlier.Round == next.Round)
        {
            Prefixes = [.. revisions.After(earlier.Revision).Concat(earlier.LeftOut).Select(ExportedSegment.PrefixOf).Distinct()
                .Order(StringComparer.Ordinal)];
        }
    }

    /// <summary>Null where everything is exported: the first time, and after a new round.</summary>
    internal IReadOnlyList<string>? Prefixes { get; }

    internal IncrementSummary Summary => new(Prefixes is null, Prefixes?.Count ?? 0);

    /// <summary>Moves the cursor on, once the export has appeared.</summary>
    /// <param name="leftOut">The damaged recordings, which the next increment tries again.</param>
    public void Save(IEnumerable<string> leftOut)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(
            $"{path}.partial", JsonSerializer.Serialize(next with { LeftOut = [.. leftOut] }, ExportState.Json) + "\n");
        File.Move($"{path}.partial", path, overwrite: true);
    }

    private Cursor? Read()
    {
        if (!Path.Exists(path))
        {
            return null;
        }

        Cursor? earlier;
        try
        {
            earlier = File.Exists(path) ? JsonSerializer.Deserialize<Cursor>(File.ReadAllText(path), ExportState.Json) : null;
        }
        catch (JsonException)
        {
            earlier = null;
        }

        var fault = earlier is not { Version: CurrentVersion } || earlier.LeftOut.Any(hash => hash is not { Length: 64 })
                ? "this is not a cursor file that this Mining can read"
            : earlier.Catalogue != next.Catalogue ? "this cursor is of another workspace"
            : earlier.Revision > next.Revision ? "this cursor is ahead of the catalogue, which may have been restored"
            : earlier.Options != next.Options ? "this cursor is of an export with another format or other options"
            : null;
        return fault is null
            ? earlier
            : throw new CorpusException($"{path}: {fault}. Name a file that does not exist yet, to begin with a whole export.");
    }

    private sealed record Cursor(
        int Version, long Catalogue, string Options, long Revision, int? Round, IReadOnlyList<string> LeftOut);
}
