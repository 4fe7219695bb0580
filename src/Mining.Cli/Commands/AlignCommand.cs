using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Corpus.Exports.Formats;
using Mining.Pipeline.Align;
using Mining.Pipeline.Models;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Speech.Segmentation;
using Mining.Text;

namespace Mining.Cli.Commands;

internal static class AlignCommand
{
    private const int MissesShown = 20;

    private static readonly Argument<string> Audio =
        new("AUDIO") { Description = "A recording, in any format that ffmpeg reads, or a folder of recordings and texts." };

    private static readonly Argument<string[]> Text = new("TEXT")
    {
        Description = "Plain text, a saved page, captions, PDF, EPUB or Word. It may hold more or less than was said, in any "
            + "order. By default, the subtitles inside AUDIO. Further recordings, texts and folders may follow: a text goes with "
            + "the audio of its name, and the others are searched.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string?> Format = new("--format")
    {
        Description = $"An export format, with files named after their recordings. By default {ExportFormat.Default}. "
            + $"With --all-words: {string.Join(", ", WordTimesExport.Formats)}.",
        HelpName = "NAME",
        CompletionSources = { ExportFormat.Names.Append(WordTimesExport.Json).ToArray() },
    };

    private static readonly Option<bool> AllWords = new("--all-words")
    {
        Description = "Write a time and a verdict for every word of the text, in place of the accepted segments.",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            Audio, Text, SharedOptions.Language, SharedOptions.Out, Format, AllWords, SharedOptions.Model,
            SharedOptions.MaxLabelError, SharedOptions.Device, WordOptions.Texts,
        };
        ExportShapeOptions.AllButText.ToList().ForEach(command.Add);
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult call)
    {
        var write = call.GetValue(AllWords) ? WriterOfWords(call) : WriterOfSegments(call);
        Ffmpeg.Require();
        var (device, bound) = (call.GetValue(SharedOptions.Device), call.GetValue(SharedOptions.MaxLabelError));
        var model = SeedModels.Open(call.GetRequiredValue(SharedOptions.Model));
        using var preload = ModelPreload.Start(model, device);
        var language = Language.Of(call.GetRequiredValue(SharedOptions.Language));
        var inputs = AlignmentInputs.Of([call.GetRequiredValue(Audio), .. call.GetValue(Text) ?? []], language.Code);
        using var spool = new SampleSpool();
        using var words = new WordSpool();
        var alignment = ProgressDisplay.Show(progress =>
            new FileAligner(language, model, device, bound, spool, progress)
            {
                TimesAllWords = call.GetValue(AllWords),
                WordSpool = words,
            }.Align(inputs, call.GetValue(WordOptions.Texts) ?? []));
        StageTimer.Start();
        var summary = write(alignment, call.GetRequiredValue(SharedOptions.Out));
        StageTimer.End("export");
        Console.WriteLine(summary);
        var misses = alignment.Misses().ToList();
        misses.Take(MissesShown).Select(Printable.Line).ToList().ForEach(Console.Error.WriteLine);
        if (misses.Count > MissesShown)
        {
            Console.Error.WriteLine($"{misses.Count - MissesShown} more recordings and texts gave no accepted segment.");
        }
    }

    private static Func<FileAlignment, string, string> WriterOfSegments(ParseResult call)
    {
        var name = call.GetValue(Format);
        var format = ExportFormat.Find(name ?? ExportFormat.Default) ?? throw new InputException(
            $"'{name}' is not an export format. The formats: {string.Join(", ", ExportFormat.Names)}.");
        var shape = call.ReadShape().For(format);
        return (alignment, folder) =>
            ExportSummary.Of(alignment.WriteSegments(folder, format, shape, byName: name is not null), folder);
    }

    private static Func<FileAlignment, string, string> WriterOfWords(ParseResult call)
    {
        var format = call.GetValue(Format)?.ToLowerInvariant() ?? WordTimesExport.Json;
        if (!WordTimesExport.Formats.Contains(format))
        {
            throw new InputException(
                $"{AllWords.Name} cannot write '{format}'. Its formats: {string.Join(", ", WordTimesExport.Formats)}.");
        }

        return ExportShapeOptions.AllButText.FirstOrDefault(option => call.GetResult(option) is { Implicit: false }) is { } other
            ? throw new InputException($"{other.Name} is for segments, and {AllWords.Name} writes none.")
            : (alignment, folder) => ExportSummary.Of(alignment.WriteWords(folder, format), folder);
    }
}
