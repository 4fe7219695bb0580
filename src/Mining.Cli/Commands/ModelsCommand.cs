using System.CommandLine;
using Mining.Cli.Display;
using Mining.Corpus.Exports;
using Mining.Speech.Models;
using Mining.Workflows;
using Mining.Workflows.Recognition;

namespace Mining.Cli.Commands;

internal static class ModelsCommand
{
    private static readonly Argument<string[]> Names =
        new("NAME|PATH") { Description = "The models to describe. With none, all are listed." };

    public static Command Create()
    {
        var command = new Command("models", "Describe the built-in seed and the workspace's models, or those named.")
        {
            Names, SharedOptions.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult call)
    {
        var models = call.GetValue(Names) is { Length: > 0 } names
            ? [.. names.Select(name => Describe(name, ModelFile.Open(name)))]
            : All(call);
        if (call.GetValue(SharedOptions.Json))
        {
            Console.WriteLine(ReadableJson.Line(new { Models = models }));
            return;
        }

        foreach (var line in models.SelectMany(Lines))
        {
            Console.WriteLine(Printable.Line(line));
        }
    }

    private static string[] Lines(Description model) =>
    [
        model.Name,
        $"  learned from  {string.Join(' ', model.Languages)}; last trained on {Printable.Duration(model.Hours * 3600)}",
        $"  phones        {string.Join(' ', model.Phones.DefaultIfEmpty("none: it tells voices apart"))}",
        FormattableString.Invariant($"  file          {model.Path ?? "inside the tool"} ({model.Bytes / 1e6:F1} MB)"),
    ];

    private static List<Description> All(ParseResult call)
    {
        List<Description> models = [Describe(ModelFile.BuiltInName, ModelFile.Seed)];
        if (call.GetResult(SharedOptions.Workspace) is { Implicit: false } || File.Exists(Workspace.SettingsName))
        {
            using var workspace = call.OpenWorkspace();
            models.AddRange(workspace.Catalogue.Rounds.All().Select(round =>
                Describe($"round {round.Number}{(round.Adopted ? "" : " (not adopted)")}", workspace.ModelOf(round.Number))));
        }

        return models;
    }

    private static Description Describe(string name, ModelFile file)
    {
        using var model = new FrameModel(file, Device.Cpu);
        var path = file.Name == ModelFile.BuiltInName ? null : Path.GetFullPath(file.Name);
        return new Description(name, path, file.Bytes.Length, model.Card.Languages, model.Card.Hours, model.Card.Phones);
    }

    private sealed record Description(
        string Name, string? Path, long Bytes, IReadOnlyList<string> Languages, double Hours, IReadOnlyList<string> Phones);
}
