using System.Globalization;
using System.Runtime.InteropServices;
using Mining.Soak;
using Mining.Soak.Faults;
using Mining.Soak.Running;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
try
{
    return args switch
    {
        ["soak", var program, var folder, var killsText, var seedText]
            when int.TryParse(killsText, out var kills) && kills >= 2 * StepGroups.All.Length
                && int.TryParse(seedText, out var seed)
                && Environment.GetEnvironmentVariable("TEMPORAL_ADDRESS") is { Length: > 0 } address =>
            await SoakAsync(Path.GetFullPath(program), NewFolder(folder), address, kills, seed),
        ["rehearsal", var program, var folder, var outageText, var temporal, var weed]
            when uint.TryParse(outageText, out var outage) =>
            await RehearseAsync(Path.GetFullPath(program), NewFolder(folder), TimeSpan.FromSeconds(outage), temporal, weed),
        _ => Usage(),
    };
}
catch (Exception error) when (error is InvalidDataException or InvalidOperationException or OperationCanceledException)
{
    Console.WriteLine($"FAILED: {error.Message}");
    return 1;
}

async Task<int> SoakAsync(string program, string folder, string temporal, int kills, int seed)
{
    await using var site = await FaultySite.StartAsync();
    var clean = await CleanRun.RunAsync(program, folder, site.Address, stop.Token);
    return await new SoakTest(program, folder, temporal, site, clean, seed).RunAsync(kills, stop.Token) ? 0 : 1;
}

async Task<int> RehearseAsync(string program, string folder, TimeSpan outage, string temporalProgram, string weed)
{
    stop.CancelAfter(TimeSpan.FromMinutes(30) + (10 * outage));
    await using var site = await FaultySite.StartAsync();
    var clean = await CleanRun.RunAsync(program, folder, site.Address, stop.Token);
    using var temporal = new TemporalDevServer(temporalProgram, Path.Combine(folder, "temporal"));
    using var s3 = new SeaweedServer(weed, Path.Combine(folder, "seaweedfs"));
    using var rehearsal = new Rehearsal(new MiningTool(program, folder), temporal, s3, outage);
    await rehearsal.RunAsync(site.Address, clean, stop.Token);
    return 0;
}

// The children are ended on the way out.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}

static string NewFolder(string parent)
{
    var folder = Directory.CreateDirectory(Path.Combine(parent, $"{DateTime.UtcNow:yyyyMMdd-HHmmss}")).FullName;
    Console.WriteLine($"The logs are in {folder}.");
    return folder;
}

static int Usage()
{
    Console.Error.WriteLine($"""
        soak MINING FOLDER KILLS SEED, with at least {2 * StepGroups.All.Length} kills and a server at TEMPORAL_ADDRESS
        rehearsal MINING FOLDER OUTAGE_SECONDS TEMPORAL WEED
        """);
    return 2;
}
