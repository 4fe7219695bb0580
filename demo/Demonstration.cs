namespace Mining.Demo;

/// <summary>The demo from end to end. Each run starts afresh, and builds the same site.</summary>
internal sealed class Demonstration(string folder)
{
    public async Task RunAsync(DirectoryInfo? fillets, FileInfo? mining, CancellationToken stop)
    {
        var programmes = Schedule.Of(await LinesAsync(fillets, stop));
        var site = Emptied("site");
        await Site.WriteAsync(site, programmes, stop);

        await using var server = await SiteServer.StartAsync(site, stop);
        var address = server.Urls.Single() + "/";
        Console.WriteLine($"Serving {programmes.Count} programmes at {address}");
        Console.WriteLine("The pages lack some lines and add others. One tells another story, and one has a dead link.");
        await (mining is null ? Task.Delay(Timeout.Infinite, stop) : MineAsync(mining, address, stop));
    }

    private async Task<IReadOnlyList<Line>> LinesAsync(DirectoryInfo? fillets, CancellationToken stop)
    {
        if (fillets is not null && FilletsDialogue.Lines(fillets.FullName) is var lines && Schedule.CanBeFilledBy(lines))
        {
            Console.WriteLine("Speech: real voices, from the Czech dialogue of Fish Fillets NG (fillets-ng-data-cs, GPL-2).");
            return lines;
        }

        Console.WriteLine("Speech: synthetic espeak-ng voices, because Debian's fillets-ng-data-cs is not to be had.");
        return await SyntheticNews.SpeakAsync(Emptied("voices"), stop);
    }

    private async Task MineAsync(FileInfo mining, string address, CancellationToken stop)
    {
        var workspace = Emptied("workspace");
        var corpus = Emptied("corpus");
        string[][] calls =
        [
            ["init", workspace, "--language", "cs", "--source", address],
            ["run", "-w", workspace, "--rounds", "2"],
            ["export", "-w", workspace, "--format", "nemo", "--out", corpus],
        ];
        foreach (var call in calls)
        {
            Console.WriteLine($"\n$ mining {string.Join(' ', call)}");
            await ChildProcess.RunAsync("dotnet", [mining.FullName, .. call], stop);
        }

        Console.WriteLine($"\nThe export: {Path.GetFullPath(Path.Combine(corpus, "manifest.jsonl"))}");
    }

    /// <summary>The path of a subfolder, from which the last run's files are gone.</summary>
    private string Emptied(string name)
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(path).Delete(recursive: true);
        return Path.GetRelativePath(".", path);
    }
}
