using System.ComponentModel;
using System.Diagnostics;

namespace Mining.Demo;

/// <summary>A program that the demo needs has failed or is missing.</summary>
internal sealed class StepFailedException(string message) : Exception(message);

/// <summary>Runs another program on the demo's own terminal.</summary>
internal static class ChildProcess
{
    public static async Task RunAsync(string program, IReadOnlyList<string> arguments, CancellationToken stop)
    {
        using var process = Start(program, arguments);
        using var ending = stop.Register(() => process.Kill(entireProcessTree: true));
        await process.WaitForExitAsync(CancellationToken.None);
        stop.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            throw new StepFailedException(
                $"The demo stops: '{program} {string.Join(' ', arguments.Take(2))} …' ended with code {process.ExitCode}.");
        }
    }

    private static Process Start(string program, IReadOnlyList<string> arguments)
    {
        try
        {
            return Process.Start(program, arguments);
        }
        catch (Win32Exception)
        {
            throw new StepFailedException($"{program} is not on the PATH. Run 'scripts/require.sh {program}'.");
        }
    }
}
