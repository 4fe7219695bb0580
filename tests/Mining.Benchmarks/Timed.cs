using System.Diagnostics;

namespace Mining.Benchmarks;

/// <summary>A program's run: its time by the clock, its own peak memory, and what it printed.</summary>
internal sealed record Timed(double Seconds, double Gibibytes, string Output, string Errors)
{
    public static Timed Run(string program, IEnumerable<string> arguments, Dictionary<string, string>? environment = null)
    {
        var call = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        call.Environment["MINING_TIMINGS"] = "";
        environment?.ToList().ForEach(variable => call.Environment[variable.Key] = variable.Value);
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Process.Start(call)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? new Timed(clock.Elapsed.TotalSeconds, (double)peak / (1 << 30), output.Result, errors.Result)
            : throw new InvalidOperationException($"{program} ended with code {process.ExitCode}: {errors.Result}");
    }

    public static double MedianOf(int runs, Func<Timed> run) =>
        Enumerable.Range(0, runs).Select(_ => run().Seconds).Order().ElementAt(runs / 2);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
