using System.Collections.Concurrent;
using System.Diagnostics;
using Mining.Soak.Faults;
using Mining.Soak.Running;

namespace Mining.Soak;

/// <summary>
/// Mines one site again and again under kills, a full disk, a lost store and the site's faults, half on each runner, and requires
/// the clean run's corpus each time. The seed fixes where the faults are aimed, but the processes' timing still varies.
/// </summary>
internal sealed class SoakTest(string program, string folder, string temporal, FaultySite site, CleanRun clean, int seed)
{
    private const string Embedded = "embedded";
    private const string Temporal = "temporal";
    private const int KillsInATrial = 48;
    private const int MostWaves = 10;

    // A killed worker's run mostly waits for a timeout, so several go side by side.
    private const int TemporalTrialsAtOnce = 3;

    private static readonly TimeSpan Hung = TimeSpan.FromMinutes(30);

    private readonly ConcurrentQueue<(string Runner, string Step)> kills = new();
    private readonly ConcurrentQueue<(string Runner, OutageKind Kind)> outages = new();
    private int failedTrials;

    public async Task<bool> RunAsync(int wanted, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        await Task.WhenAll(
            SoakAsync(Embedded, wanted / 2, atOnce: 1, cancellation),
            SoakAsync(Temporal, wanted - (wanted / 2), TemporalTrialsAtOnce, cancellation));
        Report(Stopwatch.GetElapsedTime(start));
        var hit = kills.Where(kill => kill.Step != FaultInjector.NoStep).Select(kill => (kill.Runner, StepGroups.Of(kill.Step)));
        if (failedTrials == 0 && (kills.Count < wanted || hit.Distinct().Count() < 2 * StepGroups.All.Length))
        {
            Console.WriteLine($"FAILED: there must be {wanted} kills, and some in each group of steps on each runner.");
            return false;
        }

        return failedTrials == 0;
    }

    /// <summary>A run may end before all of its kills have come. Further trials make up for those, where fewest fell.</summary>
    private async Task SoakAsync(string runner, int wanted, int atOnce, CancellationToken cancellation)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellation };
        for (int wave = 0, done = 0; wave < MostWaves && failedTrials == 0; wave++)
        {
            var hit = kills.Where(kill => kill.Runner == runner).Select(kill => kill.Step).ToList();
            var groups = hit.Where(step => step != FaultInjector.NoStep).ToLookup(StepGroups.Of);
            string[] order = [.. StepGroups.All.OrderBy(group => groups[group].Count())];
            var trials = Enumerable.Range(0, wanted - hit.Count).Chunk(KillsInATrial)
                .Select(share => (Number: ++done, Kills: share.Length)).ToList();
            await Parallel.ForEachAsync(
                trials, options, async (trial, stop) => await TryAsync(runner, trial.Number, trial.Kills, order, stop));
        }
    }

    private async Task TryAsync(string runner, int number, int wanted, string[] order, CancellationToken cancellation)
    {
        var (name, start) = ($"{runner}-{number}", Stopwatch.GetTimestamp());
        var random = new Random(unchecked((((seed * 10_007) + number) * 2) + (runner == Temporal ? 1 : 0)));
        var mining = new MiningTool(program, Path.Combine(folder, name));
        using var disk = new MemoryDisk(Path.Combine(mining.Folder, "disk"));
        disk.Mount();
        var workspace = new TestWorkspace(mining, Path.Combine(disk.Folder, "workspace"));
        var faults = new FaultInjector(FaultPlan.Draw(clean.Steps, wanted, order, random), disk, workspace.Store);
        var (trial, contact) = (new Trial(mining, workspace, faults), $"{name}@soak.test");
        site.PlanFaults(contact, random);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(Hung);
        try
        {
            await workspace.CreateAsync(site.Address, [$"contact: {contact}", "temporal: {heartbeat_timeout: 5s}"], stop.Token);
            await (runner == Temporal ? trial.RunOnTemporalAsync(temporal, stop.Token) : trial.RunEmbeddedAsync(stop.Token));
            await faults.Outage;
            (await workspace.SnapshotAsync(stop.Token)).RequireSameAs(clean.Corpus);
            Console.WriteLine(
                $"{name}: the same corpus after {faults.Kills.Count} kills and {faults.Outages.Count} outages, "
                + $"{Stopwatch.GetElapsedTime(start).TotalSeconds:F0} s");
            disk.Dispose();
            Directory.Delete(mining.Folder, recursive: true);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            Interlocked.Increment(ref failedTrials);
            using var copy = LoggedProcess.Start(Path.Combine(mining.Folder, "copy.log"), ["cp", "-a", "disk", "kept"], []);
            await copy.ExitCodeAsync(cancellation);
            var cause = stop.IsCancellationRequested ? $"It had not ended after {Hung.TotalMinutes} minutes." : error.Message;
            Console.WriteLine($"FAILED: {name} of seed {seed}, whose files are in {mining.Folder}. {cause}");
        }

        faults.Kills.ForEach(step => kills.Enqueue((runner, step)));
        faults.Outages.ForEach(kind => outages.Enqueue((runner, kind)));
    }

    private void Report(TimeSpan elapsed)
    {
        static void Row(string title, IEnumerable<string> runners) => Console.WriteLine(
            $"{title,-24}{runners.Count(runner => runner == Embedded),10}{runners.Count(runner => runner == Temporal),10}");

        Console.WriteLine($"\n{"kills in",-24}{Embedded,10}{Temporal,10}");
        var groups = kills.ToLookup(
            kill => kill.Step == FaultInjector.NoStep ? kill.Step : StepGroups.Of(kill.Step), kill => kill.Runner);
        foreach (var group in StepGroups.All.Append(FaultInjector.NoStep))
        {
            Row(group, groups[group]);
        }

        Row("all", kills.Select(kill => kill.Runner));
        Console.WriteLine("\noutages that failed a step");
        Row("full disk", outages.Where(outage => outage.Kind == OutageKind.FullDisk).Select(outage => outage.Runner));
        Row("lost store", outages.Where(outage => outage.Kind == OutageKind.LostStore).Select(outage => outage.Runner));
        var steps = clean.Steps.Select(step => step.Place.Step).ToHashSet();
        var served = site.Served.CountBy(fault => fault).ToDictionary();
        Console.WriteLine(
            $"\nKills fell in {steps.Intersect(kills.Select(kill => kill.Step)).Count()} of the {steps.Count} named steps. "
            + $"The site gave {served.GetValueOrDefault(SiteFault.Unavailable)} answers of 503, "
            + $"{served.GetValueOrDefault(SiteFault.CutBody)} cut bodies and "
            + $"{served.GetValueOrDefault(SiteFault.Reset)} resets.");
        Console.WriteLine($"Seed {seed}: {kills.Count} kills in {elapsed.TotalSeconds:F0} s. Failed trials: {failedTrials}.");
    }
}
