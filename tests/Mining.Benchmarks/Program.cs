using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Mining.Benchmarks;
using Mining.Benchmarks.Rows;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var rows = new Dictionary<string, Action<Bench>>
{
    ["help"] = HelpRow.Run,
    ["hour"] = bench => AlignRow.Run(bench, hours: 1),
    ["ten-hours"] = bench => AlignRow.Run(bench, hours: 10),
    ["transcribe"] = TranscribeRow.Run,
    ["mfa"] = AlignerRow.Run,
    ["training"] = TrainingRow.Run,
    ["night"] = NightRow.Run,
    ["kernels"] = RunKernels,
};
if (args is not [var mining, var folder, .. var chosen] || chosen.Except(rows.Keys).Any())
{
    Console.Error.WriteLine($"Give the mining command, a folder to work in, and any of: {string.Join(", ", rows.Keys)}.");
    return 2;
}

var bench = new Bench(Path.GetFullPath(mining), Path.GetFullPath(folder));
foreach (var (name, row) in rows.Where(row => chosen.Length == 0 || chosen.Contains(row.Key)))
{
    Console.WriteLine($"== {name}");
    row(bench);
}

Console.WriteLine();
bench.Results.ForEach(Console.WriteLine);
return 0;

static void RunKernels(Bench bench)
{
    var summary = BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.WithArtifactsPath(bench.Scratch("kernels"))
        .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
    if (summary.Reports.IsEmpty || summary.Reports.Any(report => report.ResultStatistics is null))
    {
        throw new InvalidOperationException("A kernel could not be measured. The log above tells why.");
    }
}
