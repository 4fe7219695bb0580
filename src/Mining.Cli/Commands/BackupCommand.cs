using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Pipeline.Maintenance;

namespace Mining.Cli.Commands;

internal static class BackupCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "A new folder, or an earlier backup of this workspace, to which only new files are copied.",
    };

    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary) { Folder, SharedOptions.Json };
        command.SetAction((call, cancellation) => Task.Run(() => Run(call, cancellation), cancellation));
        return command;
    }

    private static void Run(ParseResult call, CancellationToken cancellation)
    {
        using var workspace = call.OpenWorkspace(evenOnFullDisk: true);
        var folder = call.GetRequiredValue(Folder) is { Length: > 0 } named ? named : throw new InputException("DIR is empty.");
        var backup = ProgressDisplay.Show(progress => Backup.Write(workspace, folder, progress, cancellation));
        Console.WriteLine(call.GetValue(SharedOptions.Json) ? ReadableJson.Line(backup) : Printable.Line(
            $"{Path.GetFullPath(folder)} is now a copy of the workspace, with {Printable.Count(backup.Files, "stored file")}, "
            + $"of which {backup.Copied} ({Printable.Size(backup.CopiedBytes)}) were copied this time."));
        if (backup.Damaged.Count > 0)
        {
            throw new IOException(
                $"The backup lacks {Printable.Count(backup.Damaged.Count, "file")} that the store has lost or holds damaged, "
                + $"such as {backup.Damaged[0]}. Run 'mining gc --verify', then 'mining run', and back up again.");
        }
    }
}
