using System.Globalization;
using Mining.Workflows.Temporal;

namespace Mining.Cli.Display;

/// <summary>A nightly run with no server, for cron or systemd. The workspace's lock keeps two runs from overlapping.</summary>
internal sealed class LocalTimer(CronLine cron, IReadOnlyList<string> program, string workspace, int? rounds)
{
    private IEnumerable<string> Call => workspace.Any(char.IsControl)
        ? throw new InputException(
            "The workspace's path has a control character, which cron and systemd cannot be given. Rename it.")
        : [.. program, "run", "-w", workspace, .. Cap];

    private string[] Cap => rounds is { } most ? ["--rounds", most.ToString(CultureInfo.InvariantCulture)] : [];

    public string ForCron() =>
        $"""
        # Add with 'crontab -e'. A cron that lacks CRON_TZ, as Debian's does, uses the machine's zone.
        CRON_TZ={cron.Zone}
        {cron.Text} {string.Join(' ', Call.Select(ForShell)).Replace("%", @"\%")}
        """;

    public string ForSystemd() =>
        $"""
        # ~/.config/systemd/user/mining.service
        [Unit]
        Description=Mine a speech corpus

        [Service]
        Type=oneshot
        ExecStart={string.Join(' ', Call.Select(ForUnit))}

        # ~/.config/systemd/user/mining.timer
        # Start it with 'systemctl --user enable --now mining.timer' and 'loginctl enable-linger'.
        [Timer]
        OnCalendar={cron.ToCalendar()}

        [Install]
        WantedBy=timers.target
        """;

    private static bool IsPlain(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || letter is '/' or '.' or '-' or '_');

    private static string ForShell(string word) => IsPlain(word) ? word : $"'{word.Replace("'", @"'\''")}'";

    private static string ForUnit(string word) =>
        IsPlain(word) ? word : $"\"{word.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("%", "%%").Replace("$", "$$")}\"";
}
