using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Corpus.Storage;
using Mining.Pipeline.ModelHub;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;

namespace Mining.Cli.Commands;

internal static class ModelsCommand
{
    private static readonly Argument<string[]> Names =
        new("NAME|PATH") { Description = "The models to describe. With none, all are listed." };

    private static readonly Argument<string> Wanted = new(
        "NAME")
    { Description = "A published model that 'mining models' lists." };

    private static readonly Option<bool> AcceptLicence = new("--accept-licence", "--accept-license")
    {
        Description = "Fetch a model whose licence forbids commercial use.",
    };

    public static Command Create(string name, string summary)
    {
        var download = new Command("download", "Fetch a published model at its pinned revision, and check it. It resumes.")
        {
            Wanted, AcceptLicence,
        };
        download.SetAction(DownloadAsync);
        var command = new Command(name, summary)
        {
            Names, SharedOptions.Json, download,
        };
        command.SetAction(Run);
        return command;
    }

    private static async Task DownloadAsync(ParseResult call, CancellationToken cancellation)
    {
        var name = call.GetRequiredValue(Wanted);
        var model = PublishedModel.Find(name) ?? throw new InputException(
            $"No published model is called '{name}'. "
            + $"The names: {string.Join(", ", PublishedModel.All.Select(known => known.Name))}.");
        Array.ForEach(ModelLines.Of(model, SeedModels.Folder), Console.Error.WriteLine);
        if (!model.IsCommercial && !call.GetValue(AcceptLicence))
        {
            throw new InputException($"The licence is {model.Terms}. If that suits your work, add {AcceptLicence.Name}.");
        }

        await ProgressDisplay.ShowAsync(progress =>
            new ModelDownload(ModelDownload.UsualHub, SeedModels.Folder, progress).RunAsync(model, cancellation));
        Console.WriteLine($"{model.FolderIn(SeedModels.Folder)} is whole and checked. Use it with --model {model.Name}.");
    }

    private static void Run(ParseResult call)
    {
        var names = call.GetValue(Names) ?? [];
        var published = names.Length == 0 ? PublishedModel.All : [.. names.Select(PublishedModel.Find).OfType<PublishedModel>()];
        var models = names.Length == 0
            ? All(call)
            : [.. names.Where(name => PublishedModel.Find(name)?.IsIn(SeedModels.Folder) != false)
                .Select(name => ModelDescription.Of(name, SeedModels.Open(name)))];
        if (call.GetValue(SharedOptions.Json))
        {
            var listed = published.Select(model => new
            {
                model.Name,
                model.About,
                model.Licence,
                Commercial = model.IsCommercial,
                model.Repository,
                model.Revision,
                model.Files,
                Downloaded = model.IsIn(SeedModels.Folder),
            });
            Console.WriteLine(ReadableJson.Line(new { Models = models, Published = listed }));
            return;
        }

        foreach (var line in models.SelectMany(ModelLines.Of)
            .Concat(published.SelectMany(model => ModelLines.Of(model, SeedModels.Folder))))
        {
            Console.WriteLine(Printable.Line(line));
        }
    }

    private static List<ModelDescription> All(ParseResult call)
    {
        List<ModelDescription> models = [ModelDescription.Of(ModelFile.BuiltInName, ModelFile.Seed)];
        if (call.GetResult(SharedOptions.Workspace) is { Implicit: false } || File.Exists(Workspace.SettingsName))
        {
            using var workspace = call.OpenWorkspace();
            models.AddRange(workspace.Catalogue.Rounds.All().Select(round => ModelDescription.Of(
                $"round {round.Number}{(round.Adopted ? "" : " (not adopted)")}", workspace.ModelOf(round.Number))));
            models.AddRange(new AgreementPasses(workspace.Catalogue).All().Select(pass => ModelDescription.Of(
                $"pass {pass.Number}{(pass.Adopted ? "" : " (not adopted)")}",
                ModelFile.Open(workspace.Store.PathOfIntact(pass.ModelKey)))));
        }

        return models;
    }
}
