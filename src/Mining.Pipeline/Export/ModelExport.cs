using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Export;

/// <summary>Writes a workspace's recogniser, with all that another program needs to run it.</summary>
public static class ModelExport
{
    public const string Format = "model";

    /// <param name="number">Its round, or null for the best.</param>
    /// <param name="words">The words that it may say.</param>
    public static ModelExportCard Write(Workspace workspace, int? number, LanguageModel words, string folder)
    {
        workspace.RequireSameLanguage();
        if (words.Words.Count == 0)
        {
            throw new InputException("There is no text for the language model. Run 'mining run' first.");
        }

        var round = workspace.Catalogue.Rounds.All()
            .LastOrDefault(round => number is null ? round.Adopted : round.Number == number);
        var file = workspace.ModelOf(number);
        var pass = new AgreementPasses(workspace.Catalogue).All()
            .LastOrDefault(pass => number is null && pass.Adopted && pass.Round == round?.Number);
        var card = CardOf(file);
        var (first, phones) = card.LayerFor(words.Language.Code);
        var model = new ModelExportCard(
            words.Language.Code, round?.Number ?? 0, file.Hash, card.Languages, card.Hours,
            pass?.PhoneErrorAfter ?? round?.PhoneErrorAfter, phones.Labels, words.Words.Count);

        using var export = new ExportFolder(folder);
        export.CreateIndex("MODELCARD.md").WriteLine(string.Join('\n', model.Page()));
        export.CreateIndex("export.json").WriteLine(ReadableJson.Line(model));
        using (var onnx = export.Create("model.onnx"))
        {
            onnx.Write(file.Bytes);
        }

        export.WriteLines(
            "tokens.txt",
            phones.Phones.Prepend("<blk>").Select((token, i) => FormattableString.Invariant($"{token} {first + i}")));
        export.WriteLines("features.json", [ReadableJson.Line(new FeatureSettings())]);
        export.WriteLines("lexicon.txt", Lexicon(words, phones));
        ArpaFile.Write(words.Ngrams, words.Words, export.CreateIndex("lm.arpa"));
        export.Publish();
        return model;
    }

    private static ModelCard CardOf(ModelFile file)
    {
        if (file.IsExternal)
        {
            throw new InputException(
                "Another trainer made this model, so its tokens and feature settings are in that trainer's files. "
                + "'mining models' gives its path, and 'mining language model --out FILE' writes the language model.");
        }

        using var network = new FrameModel(file, Device.Cpu);
        return network.Card;
    }

    /// <summary>A phone that the model lacks is spelled with its nearest, as in Mining's own search.</summary>
    private static IEnumerable<string> Lexicon(LanguageModel words, PhoneSet phones)
    {
        var known = new Pronouncer(words.Language).Pronounce(words.Words);
        return words.Words.SelectMany(word => known[word].Where(said => said.Length > 0)
            .Select(said => $"{word} {string.Join(' ', phones.LabelsOf(said).Select(label => phones.Phones[label - 1]))}")
            .Distinct());
    }
}
