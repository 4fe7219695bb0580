using System.CommandLine;
using Mining.Cli.Display;
using Mining.Corpus.Exports;
using Mining.Speech.Audio;
using Mining.Text;
using Mining.Workflows.Exporting;

namespace Mining.Cli.Commands;

internal static class ExportCommand
{
    private const string Nemo = "nemo";

    private static readonly Option<string> Format = new("--format")
    {
        Description = $"The corpus format. {Nemo}: manifest.jsonl, and one WAV file a segment.",
        HelpName = "NAME",
        DefaultValueFactory = _ => Nemo,
    };

    public static Command Create()
    {
        var command = new Command("export", "Write the accepted segments as a corpus. Needs no network.")
        {
            Format, SharedOptions.Out,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        if (!Nemo.Equals(call.GetValue(Format), StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"'{call.GetValue(Format)}' is not an export format. The formats: {Nemo}.");
        }

        using var workspace = call.OpenWorkspace();
        AudioFile.RequireFfmpeg();
        var segments = workspace.Catalogue.ToExport();
        var manifest = "";
        await ProgressDisplay.ShowAsync(progress => Task.Run(() =>
        {
            var done = 0;
            IEnumerable<byte[]> ReadClips(string recording, IReadOnlyList<(long, long)> spans)
            {
                foreach (var clip in Clips.Of(workspace.Store.PathOf(recording), spans))
                {
                    progress.Report("Exporting segments", ++done, segments.Count);
                    yield return clip;
                }
            }

            manifest = NemoExport.Write(call.GetRequiredValue(SharedOptions.Out), segments, ReadClips, cancellation);
        }));

        Console.WriteLine(ExportSummary.Of(segments, manifest));
        if (workspace.Catalogue.Rounds.Current() is null)
        {
            Console.Error.WriteLine("No round has finished yet: 'mining run' mines the recordings.");
        }
    }
}
