using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Commands;

public sealed class BadNightTests : IDisposable
{
    private readonly MiningProgram mining = new();

    public BadNightTests()
    {
        mining.Folder.Write("tapes/a.wav", Spoken.Of(Spoken.News[..3]).ToWav());
        mining.Folder.Write("tapes/a.txt", string.Join(". ", Spoken.News[..3]));
        mining.Folder.Write("w/mining.yaml", $"language: en\nrounds: 0\nsources: ['{mining.Folder["tapes"]}']");
    }

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task Strict_exits_with_3_in_the_night_that_something_gets_worse_and_status_goes_on_showing_it()
    {
        await mining.SucceedAsync("run", "-w", "w", "--strict");
        File.Delete(mining.Folder["tapes/a.txt"]);
        mining.Folder.Write("tapes/b.wav", "no audio");

        var bad = await mining.RunAsync("run", "-w", "w", "--strict");

        Assert.Equal(3, bad.ExitCode);
        Assert.Contains("1 new failure, 1 new change", bad.Error);
        Assert.Contains("lost some or all of its text", bad.Output);
        await mining.SucceedAsync("run", "-w", "w", "--strict");
        var status = JsonNode.Parse(await mining.SucceedAsync("status", "-w", "w", "--json"))!;
        Assert.Equal("text_lost", (string)status["upstream_changes"]![0]!["kind"]!);

        var accepted = await mining.RunAsync("run", "-w", "w", "--strict", "--accept-changes");
        Assert.Contains("the corpus has shrunk", accepted.Error);
    }

    [Theory]
    [InlineData("ffmpeg")]
    [InlineData("espeak-ng")]
    public async Task A_program_that_is_installed_but_broken_stops_the_run_and_blames_no_recording(string program)
    {
        // A plain WAV file is read without ffmpeg.
        File.AppendAllText(mining.Folder["tapes/a.wav"], "tag!");
        var real = Environment.GetEnvironmentVariable("PATH")!;
        var broken = mining.Folder.Write(
            $"bin/{program}", $"#!/bin/sh\ncase \"$*\" in --voices*) PATH='{real}' exec {program} \"$@\";; esac\nexit 127\n");
        await Process.Start("chmod", ["+x", broken]).WaitForExitAsync();
        mining.Variables["PATH"] = $"{mining.Folder["bin"]}:{real}";

        var outcome = await mining.RunAsync("run", "-w", "w");

        Assert.Equal(1, outcome.ExitCode);
        var status = JsonNode.Parse(await mining.SucceedAsync("status", "-w", "w", "--json"))!;
        Assert.Contains(program, (string)status["last_run"]!["error"]!);
        Assert.Empty(status["failures"]!.AsArray());
    }

    [Fact]
    public async Task A_missing_program_shows_in_status()
    {
        mining.Variables["PATH"] = mining.Folder["no programs"];

        Assert.Equal(1, (await mining.RunAsync("run", "-w", "w")).ExitCode);

        Assert.Matches("STOPPED.*ffmpeg is not on the PATH", await mining.SucceedAsync("status", "-w", "w"));
    }

    [Fact]
    public async Task A_dry_run_of_forget_says_what_would_go_and_removes_nothing()
    {
        await mining.SucceedAsync("run", "-w", "w");
        var before = await mining.SucceedAsync("status", "-w", "w", "--json");

        Assert.Contains("1 recording and", await mining.SucceedAsync("forget", "tapes/a.wav", "-w", "w", "--dry-run"));

        Assert.Equal(before, await mining.SucceedAsync("status", "-w", "w", "--json"));
    }

    [Fact]
    public async Task On_a_full_disk_a_run_stops_and_status_export_backup_and_gc_work()
    {
        await mining.SucceedAsync("run", "-w", "w");
        await mining.SucceedAsync("export", "-w", "w", "--out", "before");
        mining.Folder.Write($"w/store/ab/ab{new string('0', 62)}.onnx", new byte[1 << 20]);
        // A mount namespace of its own gives the script a real file system that fills up.
        const string Script = """
            mkdir small && mount -t tmpfs -o size=24m tmpfs small && cp -r w small/ || exit 9
            cat /dev/zero >small/filler
            "$@" run -w small/w 2>run.log && exit 8
            rm -f small/w/catalogue.db-shm; cat /dev/zero >>small/filler
            "$@" status -w small/w && "$@" export -w small/w --out after && "$@" backup -w small/w copy && "$@" gc -w small/w &&
              "$@" status -w small/w
            """;
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var shell = Process.Start(new ProcessStartInfo(
            "unshare", ["--map-root-user", "--mount", "sh", "-c", Script, "sh", dotnet,
                Path.Combine(AppContext.BaseDirectory, "mining.dll")])
        {
            WorkingDirectory = mining.Folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync());
        await shell.WaitForExitAsync();

        Assert.True(shell.ExitCode == 0, await error);
        Assert.Contains("The disk is full", File.ReadAllText(mining.Folder["run.log"]));
        Assert.Contains("the disk was full", await output);
        Assert.Contains("1.0 MB of unused models", await output);
        Assert.Equal(
            File.ReadAllText(mining.Folder["before/manifest.jsonl"]), File.ReadAllText(mining.Folder["after/manifest.jsonl"]));
    }
}
