using Mining.Cli.Display;
using Mining.Cli.Doctor;
using Mining.Cli.Hosting;
using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;

namespace Mining.Cli.Commands;

internal static class DoctorCommand
{
    public static Command Create(string name, string summary)
    {
        var command = new Command(name, summary)
        {
            SharedOptions.Device, TemporalOption.Address, SharedOptions.Json,
        };
        command.SetAction((call, cancellation) => Task.Run(() => Run(call, cancellation), cancellation));
        return command;
    }

    private static int Run(ParseResult call, CancellationToken cancellation)
    {
        var findings = Examine(call, cancellation);
        var rows = findings.ConvertAll(
            finding =>
                new { finding.Name, Health = finding.Health.ToString().ToLowerInvariant(), Detail = finding.Detail.Trim() });
        Console.WriteLine(call.GetValue(SharedOptions.Json)
            ? ReadableJson.Line(new { Checks = rows })
            : string.Join(
                Environment.NewLine, rows.Select(row => Printable.Line($"{row.Health,-5}  {row.Name,-9}  {row.Detail}"))));
        return findings.Exists(finding => finding.Health == Health.Fault) ? 1 : 0;
    }

    private static List<HealthCheckResult> Examine(ParseResult call, CancellationToken cancellation)
    {
        Workspace? opened = null;
        var opening = HealthChecks.Of("workspace", () =>
        {
            var isWanted = call.GetResult(SharedOptions.Workspace) is { Implicit: false } || File.Exists(Workspace.SettingsName);
            opened = isWanted ? call.OpenWorkspace() : null;
            return (Health.Ok, opened?.Folder ?? "None here. '-w DIR' checks one.");
        });
        using var workspace = opened;
        var device = call.GetResult(SharedOptions.Device) is { Implicit: false }
            ? call.GetValue(SharedOptions.Device)
            : workspace?.Settings.Device ?? Device.Auto;
        return
        [
            HealthChecks.Decoder(),
            HealthChecks.Pronunciations(),
            HealthChecks.Numbers(),
            HealthChecks.Browser(isNeeded: workspace?.Settings.Sources.Any(source => source.Rules.Browser) ?? false),
            HealthChecks.Models(device, CudaProvider.IsShipped),
            HealthChecks.Disk(workspace?.Folder ?? Environment.CurrentDirectory),
            opening,
            .. workspace is null ? [] : new[] { HealthChecks.Store(workspace) },
            HealthChecks.Server(() => call.NamedServer(workspace?.Settings.Temporal ?? new()), cancellation),
        ];
    }
}
