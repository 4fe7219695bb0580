using Mining.Cli.Display;
using Mining.Cli.Hosting;
using Mining.Cli.Options;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Maintenance;

namespace Mining.Cli.Commands;

internal static class ForgetCommand
{
    private static readonly Argument<string> Target = new("URL|SOURCE")
    {
        Description = "A source as in mining.yaml, or the address or path of a page or a recording.",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary) { Target, SharedOptions.DryRun };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace();
        var (address, isDryRun) =
            (Removal.AddressOf(workspace, call.GetRequiredValue(Target)), call.GetValue(SharedOptions.DryRun));
        var gone = isDryRun
            ? new Forgetting(workspace.Catalogue).Preview(address)
            : await ExclusiveUse.OfAsync(workspace, () => Removal.Forget(workspace, address), cancellation);
        Console.WriteLine(
            $"{(isDryRun ? "Would forget" : "Forgot")} {Printable.Line(address)}: " +
            $"{Printable.Count(gone.Pages, CrawlSummary.PageNoun(workspace))}, " +
            $"{Printable.Count(gone.Recordings, "recording")} and {Printable.Count(gone.Segments, "segment")}. " +
            (isDryRun ? "Nothing was changed." : "It will not be crawled again."));
        Console.WriteLine(
            gone.Recordings == 0 ? "It has no recording, so there is no model to name."
            : Learned(gone.Rounds, "round", "rounds") ?? "No round's model learned from it.");
        if (Learned(gone.Passes, "pseudo-labelling pass", "pseudo-labelling passes", "may have learned") is { } passes)
        {
            Console.WriteLine(passes);
        }

        if (gone.Recordings > 0 && new RoundArchive(workspace.Catalogue).HasTrainedModels())
        {
            Console.WriteLine("The models that --restart set aside may have learned from it too. 'mining gc' deletes them.");
        }

        if (!isDryRun)
        {
            Console.WriteLine("Earlier exports and backups still hold it. Write them again to replace them.");
        }
    }

    private static string? Learned(IReadOnlyList<int> numbers, string one, string many, string verb = "learned") => numbers switch
    {
        [] => null,
        [var number] => $"The model of {one} {number} {verb} from it, and is kept.",
        _ => $"The models of {many} {string.Join(", ", numbers)} {verb} from it, and are kept.",
    };
}
