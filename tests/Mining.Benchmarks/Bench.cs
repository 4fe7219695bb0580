using System.Diagnostics;

namespace Mining.Benchmarks;

/// <summary>The installed tool, a folder to work in, and the results so far.</summary>
internal sealed class Bench(string mining, string folder)
{
    public List<string> Results { get; } = [];

    public Archive ArchiveOf(int hours) => Archive.In(Path.Combine(folder, "archives"), hours);

    /// <summary>An empty folder.</summary>
    public string Scratch(string name)
    {
        var scratch = new DirectoryInfo(Path.Combine(folder, "scratch", name));
        if (scratch.Exists)
        {
            scratch.Delete(recursive: true);
        }

        return Directory.CreateDirectory(scratch.FullName).FullName;
    }

    public Timed Mining(params string[] arguments) => Timed.Run(mining, arguments);

    /// <summary>Starts a command that runs until it is stopped.</summary>
    public Process Start(params string[] arguments) =>
        Process.Start(new ProcessStartInfo(mining, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    /// <summary>Runs a command, and prints where the time went.</summary>
    public Timed MiningInParts(params string[] arguments)
    {
        var run = Timed.Run(mining, arguments, new Dictionary<string, string> { ["MINING_TIMINGS"] = "1" });
        var parts = run.Errors.Split('\n').Where(line => line.StartsWith("time ", StringComparison.Ordinal));
        Console.WriteLine(string.Join('\n', parts.Take(16).Select(line => line["time ".Length..])));
        return run;
    }

    public void Report(string work, string figure, string target, bool? isMet)
    {
        var outcome = isMet switch { true => "met", false => "MISSED", null => "" };
        Results.Add($"{outcome,-6} {work}: {figure}. Target: {target}.");
        Console.WriteLine(Results[^1]);
    }
}
