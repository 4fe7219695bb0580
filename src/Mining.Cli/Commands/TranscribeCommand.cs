using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Pipeline.Models;
using Mining.Speech.Audio;
using Mining.Speech.Conditions;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Cli.Commands;

internal static class TranscribeCommand
{
    private static readonly Argument<string[]> Audio =
        new("AUDIO") { Description = "The recordings.", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<TranscriptFormat> Format = new("--format")
    {
        Description = "A line of text or JSON for each recording, word times as CTM, or the captions of one recording.",
        HelpName = "text|json|ctm|vtt|srt",
    };

    private static readonly Option<string> LanguageCode = new("--language")
    {
        Description = "Work with no workspace, in this language. The words then come from --text, --arpa or --vocabulary.",
        HelpName = "CODE",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Audio, Format, SharedOptions.Json, SharedOptions.Round, SharedOptions.Vocabulary,
            WordOptions.Widen, WordOptions.Texts, WordOptions.Arpa, LanguageCode, SharedOptions.OtherModel, SharedOptions.Device,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult call)
    {
        var files = call.GetRequiredValue(Audio);
        var format = call.GetValue(SharedOptions.Json) ? TranscriptFormat.Json : call.GetValue(Format);
        var areCaptions = format is TranscriptFormat.Vtt or TranscriptFormat.Srt;
        if (areCaptions && files.Length > 1)
        {
            throw new InputException("Captions are written for one recording at a time.");
        }

        using var recogniser = OpenRecogniser(call, out var language);
        var tracks = files.Select(MediaFile.Of).Select(file => (File: file, Track: SpeechTracks.In(file, language.Code)[0]))
            .ToList();
        var heard = ProgressDisplay.Show(progress => recogniser.Recognise(
            tracks.ConvertAll<Func<IEnumerable<float[]>>>(each => () => AudioFile.Read(each.File.Path, each.Track)),
            (done, total) => progress.Report("Recognising", done, total)));
        var delay = areCaptions ? (double)tracks[0].File.DelayOf(tracks[0].Track) / AudioFile.Rate : 0;
        foreach (var line in files.Zip(heard).SelectMany(pair => Transcript.Lines(format, pair.First, pair.Second, delay)))
        {
            Console.WriteLine(line);
        }
    }

    private static Recogniser OpenRecogniser(ParseResult call, out Language language)
    {
        var standsAlone = call.GetValue(LanguageCode) is not null
            && call.GetResult(SharedOptions.Workspace) is not { Implicit: false };
        using var workspace = standsAlone ? null : call.OpenWorkspace();
        var device = workspace is null || call.GetResult(SharedOptions.Device) is { Implicit: false }
            ? call.GetValue(SharedOptions.Device)
            : workspace.Settings.Device;
        var given = call.GetValue(SharedOptions.OtherModel) is { } name ? SeedModels.Open(name)
            : workspace is null ? ModelFile.Seed
            : null;
        using var preload = given is null ? null : ModelPreload.Start(given, device);
        language = call.GetValue(LanguageCode) is { } code ? Language.Of(code) : workspace!.SpokenLanguage();
        var words = call.ReadLanguageModel(workspace, language, call.ReadVocabulary(language));
        if (workspace is null && words.Words.Count == 0)
        {
            throw new InputException(
                "With no workspace the recogniser knows no words. Give --text or --vocabulary, or name a workspace with -w.");
        }

        var model = given ?? workspace!.ModelOf(call.GetValue(SharedOptions.Round));
        return new Recogniser(model, device, new Pronouncer(language), words, call.Widens());
    }
}
