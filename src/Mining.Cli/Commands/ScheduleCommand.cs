using System.Globalization;
using Mining.Cli.Display;
using Mining.Cli.Options;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Commands;

internal static class ScheduleCommand
{
    private static readonly Argument<string> Cron = new("CRON")
    {
        Description = "When a run begins: minute, hour, day of the month, month and day of the week, in quotes.",
        DefaultValueFactory = _ => "30 2 * * *",
    };

    private static readonly Option<string> Zone = new("--time-zone")
    {
        Description = "The zone of the cron line, such as Europe/Prague. By default this machine's.",
        HelpName = "NAME",
    };

    private static readonly Option<bool> Systemd = new("--systemd")
    {
        Description = "Without a server: print a systemd timer in place of a cron line.",
    };

    public static Command Create(string name, string summary)
    {
        var create = new Command("create", "Create or replace the schedule. Without --temporal, print a cron line for it.")
        {
            Cron, Zone, RunCommand.Rounds, Systemd,
        };
        create.SetAction(CreateAsync);
        return new Command(name, summary)
        {
            TemporalOption.Address,
            create,
            OnServer("list", "List the schedules of all workspaces on the server.", ListAsync),
            OnServer("pause", "Start no runs until 'resume'.", async schedule => $"Paused {await schedule.PauseAsync()}."),
            OnServer("resume", "Start runs again.", async schedule => $"Resumed {await schedule.ResumeAsync()}."),
            OnServer("delete", "Delete the schedule.", async schedule => $"Deleted {await schedule.DeleteAsync()}."),
        };
    }

    private static Command OnServer(string name, string description, Func<NightlySchedule, Task<string>> action)
    {
        var command = new Command(name, description);
        command.SetAction(async (call, cancellation) =>
        {
            using var workspace = call.OpenWorkspace();
            var server = call.RequiredServer(workspace.Settings.Temporal);
            Console.WriteLine(await action(new NightlySchedule(server, workspace, cancellation)));
        });
        return command;
    }

    private static async Task CreateAsync(ParseResult call, CancellationToken cancellation)
    {
        var (cron, rounds) = (CronLine.Parse(call.GetRequiredValue(Cron), call.GetValue(Zone)), RunCommand.RoundsOf(call));
        using var workspace = call.OpenWorkspace();
        if (call.NamedServer(workspace.Settings.Temporal) is not { } server)
        {
            var timer = new LocalTimer(cron, ThisProgram(), workspace.Folder, rounds);
            Console.WriteLine(call.GetValue(Systemd) ? timer.ForSystemd() : timer.ForCron());
            Console.Error.WriteLine("Nothing was installed. With --temporal HOST:PORT, a server keeps the schedule instead.");
            return;
        }

        if (call.GetValue(Systemd))
        {
            throw new InputException("--systemd prints a timer for use without a server. Leave out it, or --temporal.");
        }

        var id = await new NightlySchedule(server, workspace, cancellation).CreateAsync(cron, rounds, Console.Error.WriteLine);
        Console.WriteLine($"Scheduled {id}. Its first run, at {Time(cron.NextAfter(DateTimeOffset.UtcNow))}, needs a worker.");
    }

    private static async Task<string> ListAsync(NightlySchedule schedule)
    {
        var (own, all) = await schedule.ListAsync();
        return string.Join(Environment.NewLine, all.Select(Line).DefaultIfEmpty("No schedules."));

        string Line(ListedSchedule listed) => Printable.Line(
            $"{listed.Id}  {listed.Note}  {(listed.Paused ? "paused" : listed.Next is { } next ? $"next {Time(next)}" : "")}" +
            (listed.Id == own ? "  (this workspace)" : ""));
    }

    private static string Time(DateTimeOffset time) => time.ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture);

    /// <summary>By its full path, as cron and systemd have a PATH of their own.</summary>
    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(ScheduleCommand).Assembly.Location]
        : [Environment.ProcessPath!];
}
