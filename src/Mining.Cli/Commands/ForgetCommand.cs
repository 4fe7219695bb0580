using Mining.Cli.Display;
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
        var command = new Command(name, summary) { Target };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult call)
    {
        using var workspace = call.OpenWorkspace();
        using var exclusive = workspace.Lock();
        var address = Removal.AddressOf(workspace, call.GetRequiredValue(Target));
        var gone = Removal.Forget(workspace, address);
        Console.WriteLine(
            $"Forgot {Printable.Line(address)}: {Printable.Count(gone.Pages, CrawlSummary.PageNoun(workspace))}, " +
            $"{Printable.Count(gone.Recordings, "recording")} and {Printable.Count(gone.Segments, "segment")}. " +
            "It will not be crawled again.");
        Console.WriteLine(gone.Rounds switch
        {
            [] when gone.Recordings == 0 => "No recording was removed, so there is no model to name.",
            [] => "No round's model learned from it.",
            [var round] => $"The model of round {round} learned from it, and is kept.",
            var rounds => $"The models of rounds {string.Join(", ", rounds)} learned from it, and are kept.",
        });
        if (gone.Recordings > 0 && new AgreementPasses(workspace.Catalogue).Latest() is not null)
        {
            Console.WriteLine(
                "The models of the passes over recordings with no text may have learned from it too, and are kept.");
        }

        Console.WriteLine("Earlier exports still hold it. Export again to replace them.");
    }
}
