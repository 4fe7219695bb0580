using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Pipeline.Export;
using Mining.Pipeline.Models;
using Mining.Speech.Audio;

namespace Mining.Cli.Commands;

internal static class ExportCommand
{
    private static readonly string[] Formats = [.. ExportFormat.Names, ModelExport.Format];

    private static readonly Option<string> Format = new("--format")
    {
        Description = $"What to write: {string.Join(", ", Formats)}.",
        HelpName = "NAME",
        DefaultValueFactory = _ => ExportFormat.Default,
        CompletionSources = { Formats },
    };

    private static readonly Option<bool> Split = new("--split")
    {
        Description = "Write train, dev and test, with no speaker or recording on two sides.",
    };

    private static readonly Option<bool> Strict = new("--strict")
    {
        Description = "Write nothing and exit with 1 if a stored recording is damaged, in place of leaving it out.",
    };

    private static readonly Option<string> Incremental = new("--incremental")
    {
        Description = "Write only the recordings that have changed since the last export with this cursor file, to a new folder.",
        HelpName = "FILE",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Format, SharedOptions.Out, Split, Strict, Incremental,
        };
        ExportFilterOptions.All.Concat(ExportShapeOptions.All).ToList().ForEach(command.Add);
        command.Add(SharedOptions.Round);
        command.Add(SharedOptions.Json);
        command.SetAction((call, cancellation) => Task.Run(() => Run(call, cancellation), cancellation));
        return command;
    }

    private static void Run(ParseResult call, CancellationToken cancellation)
    {
        var (name, folder) = (call.GetRequiredValue(Format), call.GetRequiredValue(SharedOptions.Out));
        var isModel = name.Equals(ModelExport.Format, StringComparison.OrdinalIgnoreCase);
        Option[] others =
            isModel ? [Split, Strict, Incremental, .. ExportFilterOptions.All, .. ExportShapeOptions.All] : [SharedOptions.Round];
        if (Array.Find(others, option => call.GetResult(option) is { Implicit: false }) is { } misplaced)
        {
            throw new InputException($"{misplaced.Name} is {(isModel ? "not" : "only")} for '--format {ModelExport.Format}'.");
        }

        if (isModel)
        {
            WriteModel(call, folder);
        }
        else
        {
            WriteCorpus(call, name, folder, cancellation);
        }
    }

    private static void WriteModel(ParseResult call, string folder)
    {
        using var workspace = call.OpenWorkspace(evenOnFullDisk: true);
        var words = call.ReadLanguageModel(workspace, workspace.SpokenLanguage(), vocabulary: null);
        var model = ModelExport.Write(workspace, call.GetValue(SharedOptions.Round), words, folder);
        Console.WriteLine(call.GetValue(SharedOptions.Json) ? ReadableJson.Line(model) : ExportSummary.Of(model, folder));
    }

    private static void WriteCorpus(ParseResult call, string name, string folder, CancellationToken cancellation)
    {
        var format = ExportFormat.Find(name)
            ?? throw new InputException($"'{name}' is not an export format. The formats: {string.Join(", ", Formats)}.");
        using var workspace = call.OpenWorkspace(evenOnFullDisk: true);
        var filter = call.ReadFilter(workspace.Settings);
        Ffmpeg.Require();
        var card = ProgressDisplay.Show(
            progress => new ExportActivities(workspace, progress, cancellation) { Cursor = call.GetValue(Incremental) }
                .WriteCorpus(folder, format, filter, call.GetValue(Split), call.GetValue(Strict), call.ReadShape()));
        Console.WriteLine(call.GetValue(SharedOptions.Json) ? ReadableJson.Line(card) : ExportSummary.Of(card, folder));
        if (card.Round is null)
        {
            Console.Error.WriteLine("No round has finished yet: 'mining run' mines the recordings.");
        }
    }
}
