namespace Mining.Benchmarks.Rows;

internal static class HelpRow
{
    public static void Run(Bench bench)
    {
        var folder = bench.Scratch("empty");
        File.WriteAllText(Path.Combine(folder, "Directory.Build.props"), "<Project />");
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        File.WriteAllText(
            Path.Combine(folder, "empty.csproj"),
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            </Project>
            """);
        var built = Path.Combine(folder, "out");
        Timed.Run("dotnet", ["build", folder, "--configuration", "Release", "--output", built, "--disable-build-servers"]);

        var empty = Timed.MedianOf(21, () => Timed.Run("dotnet", [Path.Combine(built, "empty.dll")]));
        var help = Timed.MedianOf(21, () => bench.Mining("--help"));
        bench.Report(
            "mining --help", $"{help / empty:F1} times an empty program ({1000 * help:F0} ms, {1000 * empty:F0} ms)", "at most 3",
            help / empty <= 3);
    }
}
