using Mining.Pipeline.ModelHub;
using Mining.Pipeline.Models;
using Mining.Pipeline.Onboarding;
using static System.FormattableString;

namespace Mining.Cli.Display;

/// <summary>Models and seeds as people read them.</summary>
internal static class ModelLines
{
    private const int MostShown = 80;
    private const int LacksShown = 8;

    public static string[] Of(ModelDescription model) =>
    [
        model.Name,
        model.Hours is { } hours
            ? $"  learned from  {string.Join(' ', model.Languages)}; last trained on {Printable.Duration(hours * 3600)}"
            : Invariant($"  family        {model.Family}, with {model.Tokens}, a frame every {model.FrameSeconds * 1000:0.#} ms"),
        model.Phones.Count == 0 ? "  phones        none: it is no recogniser"
            : $"  {(model.Tokens == "phones" ? "phones" : "letters"),-13} {Some(model.Phones, MostShown)}",
        .. model.Layers.Select(layer => $"  {$"phones of {layer.Language}",-13} {Some(layer.Phones, MostShown)}"),
        Invariant($"  file          {model.Path ?? "inside the tool"} ({model.Bytes / 1e6:F1} MB)"),
    ];

    public static string[] Of(PublishedModel model, string models) =>
    [
        model.Name,
        $"  is            {model.About}",
        $"  licence       {model.Terms}",
        $"  from          huggingface.co/{model.Repository} at {model.Revision}",
        Invariant(
            $"  file          {(model.IsIn(models) ? model.FolderIn(models) : "not downloaded")} ({model.Bytes / 1e6:F0} MB)"),
    ];

    public static IEnumerable<string> Of(IReadOnlyList<DonorRank> ranks) => ranks.SelectMany((rank, at) => (string[])
    [
        $"{at + 1}. {rank.Model}",
        .. rank is { AcceptedSeconds: { } seconds, AcceptedWords: { } words }
            ? [$"  accepted  {Printable.Count(words, "word")} in {Printable.Duration(seconds)}"]
            : Array.Empty<string>(),
        Invariant($"  covers    {rank.Coverage:F1}% of the {(rank.Tokens == "phones" ? "phones" : "letters")}")
            + (rank.Lacks.Count > 0 ? $"; lacks {Some(rank.Lacks, LacksShown)}" : ""),
    ]);

    private static string Some(IReadOnlyList<string> units, int most) =>
        string.Join(' ', units.Take(most)) + (units.Count > most ? $" and {units.Count - most} more" : "");
}
