using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Workspaces;
using Mining.Text;

namespace Mining.Review;

/// <summary>What the page shows and changes.</summary>
/// <param name="Retry">Runs one failed step again, or all of them for null.</param>
public sealed record ReviewedWorkspace(
    string Name, Catalogue Catalogue, DecodedAudio Audio, Language Language, Func<Failure?, CancellationToken, Task> Retry);
