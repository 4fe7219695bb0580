using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mining.Speech.Audio;

/// <summary>The calls to the installed ffmpeg, and to the ffprobe that comes with it.</summary>
public static class Ffmpeg
{
    // Playlists, concat scripts and all else that names other files are left out: a download could name any on this machine.
    // MP4 may name them too, but ffmpeg follows that only when told to.
    private const string Containers =
        "aac,ac3,act,adx,aiff,amr,amrnb,amrwb,ape,asf,au,avi,avr,caf,codec2,dsf,dss,dts,dtshd,dv,eac3,flac,flv,g722,g723_1,g729,"
        + "gsm,gxf,iff,ilbc,ircam,live_flv,loas,matroska,mlp,mmf,mov,mp3,mpc,mpc8,mpeg,mpegts,mxf,nistsphere,nsv,nut,ogg,oma,pvf,"
        + "qcp,rm,sbc,shn,sox,spdif,swf,tak,truehd,tta,voc,vqf,w64,wav,wtv,wv,wve,xwma";

    // No one allocation may take more than the index of a day's MP4.
    private const string Limits = $"-v fatal -max_alloc 268435456 -protocol_whitelist file -format_whitelist {Containers}";

    // Damaged packets are passed over, however many.
    private const string Guards = $"-nostdin -max_error_rate 1 {Limits}";

    // Longer arrays would go to the large object heap, which only full collections free.
    private const int BlockSamples = AudioFile.Rate;

    /// <summary>How long ffmpeg may give no output while it is waited for.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(2);

    /// <summary>How long it may take to pass through a whole file for one of its tracks.</summary>
    private static readonly TimeSpan LongestPass = TimeSpan.FromMinutes(30);

    private static readonly Lazy<bool> Installed = new(() => IsOnPath("ffmpeg"));
    private static readonly Lazy<bool> ProbeInstalled = new(() => IsOnPath("ffprobe"));

    /// <summary>Without ffprobe, only a file's default track is read.</summary>
    public static bool CanProbe => ProbeInstalled.Value;

    /// <summary>The samples after one trip through a lossy codec, given as ffmpeg's output options.</summary>
    public static float[] ThroughCodec(float[] samples, string codec) =>
        Encode(stream => Wav.Write(stream, samples), codec, "coded.mka", AudioFile.ReadAll);

    /// <summary>A WAV file as Ogg Opus. Its bytes are the same each time.</summary>
    public static byte[] ToOpus(byte[] wav) =>
        Encode(stream => stream.Write(wav), "-c:a libopus -b:a 48k -fflags +bitexact", "coded.opus", File.ReadAllBytes);

    public static void Require()
    {
        if (!Installed.Value)
        {
            var command = OperatingSystem.IsWindows() ? "winget install Gyan.FFmpeg"
                : OperatingSystem.IsMacOS() ? "brew install ffmpeg" : "sudo apt-get install ffmpeg";
            throw new MachineException($"ffmpeg is not on the PATH, and all audio is read through it. Install it: {command}");
        }
    }

    /// <summary>Streams a file's sound. ffmpeg runs a few blocks ahead, and stops when the reader does.</summary>
    /// <param name="track">Null leaves the choice to ffmpeg.</param>
    internal static IEnumerable<float[]> Decode(string path, MediaTrack? track, int rate = AudioFile.Rate)
    {
        var known = track ?? MediaFile.Of(path).AudioTracks.ElementAtOrDefault(0);
        var input = $"{UnderstatedLength.Options(path)} {OptionsFor(known)}";
        var output = FormattableString.Invariant($"{(track is null ? "" : $"-map 0:{track.Index}")} -ar {rate}");
        return PeakNormaliser.Apply(() => Decode(path, input, output), known?.IsFloat == true);
    }

    /// <summary>The input options that a track needs.</summary>
    internal static string OptionsFor(MediaTrack? track) => track?.IsLate == true ? "-analyzeduration 300M -probesize 256M" : "";

    /// <summary>What ffprobe reports of a file, or null if it cannot read it.</summary>
    internal static JsonNode? Probe(string path, string options)
    {
        try
        {
            return CanProbe
                && OutputOf("ffprobe", [.. Words($"{Limits} -of json {options} -i"), Path.GetFullPath(path)]) is { } json
                ? JsonNode.Parse(json, new JsonNodeOptions { PropertyNameCaseInsensitive = true })
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Writes a file anew. Gives what went to standard output, or null if ffmpeg failed.</summary>
    internal static byte[]? Convert(string path, string input, string output, string target)
    {
        Require();
        return OutputOf("ffmpeg", [.. Words($"{Guards} {input} -i"), Path.GetFullPath(path), .. Words(output), target]);
    }

    /// <summary>Whether there is sound at a time. ffmpeg seeks there, which is far quicker than decoding up to it.</summary>
    internal static bool Reaches(string path, int hours)
    {
        try
        {
            return Decode(path, $"{UnderstatedLength.Options(path)} -ss {hours}:00:01", $"-ar {AudioFile.Rate}").Any();
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static T Encode<T>(Action<Stream> writeWav, string codec, string name, Func<string, T> read)
    {
        var folder = Directory.CreateTempSubdirectory("mining-");
        try
        {
            var (plain, coded) = (Path.Combine(folder.FullName, "plain.wav"), Path.Combine(folder.FullName, name));
            using (var stream = File.Create(plain))
            {
                writeWav(stream);
            }

            Require();
            using var ffmpeg = Start(["-nostdin", "-v", "fatal", "-i", plain, .. Words(codec), coded]);
            return new ProcessTimeLimit(ffmpeg, LongestSilence).ExitCode() == 0
                ? read(coded)
                : throw new MachineException($"ffmpeg cannot encode with '{codec}'. Install a full build of it.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static bool IsOnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? $"{program}.exe" : program)));

    private static byte[]? OutputOf(string program, IEnumerable<string> arguments)
    {
        using var waiting = Liveness.Allow(LongestPass);
        using var process = Start(arguments, program: program);
        using var output = new MemoryStream();
        var limit = new ProcessTimeLimit(process, LongestPass);
        try
        {
            var bytes = limit.Wait(() =>
            {
                process.StandardOutput.BaseStream.CopyTo(output);
                return output.ToArray();
            });
            return limit.ExitCode() == 0 ? bytes : null;
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    private static IEnumerable<float[]> Decode(string path, string input, string output)
    {
        Require();
        using var blocks = new BlockingCollection<float[]>(boundedCapacity: 64);
        using var stop = new CancellationTokenSource();
        var decoding = Task.Factory.StartNew(
            () => Pump(path, input, output, blocks, stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            foreach (var block in blocks.GetConsumingEnumerable())
            {
                yield return block;
            }

            decoding.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(decoding);
        }
    }

    private static void Pump(string path, string input, string output, BlockingCollection<float[]> blocks, CancellationToken stop)
    {
        try
        {
            using var ffmpeg = Start(
            [
                .. Words($"{Guards} {input} -i"), Path.GetFullPath(path),
                .. Words($"{output} -vn -sn -dn -map_metadata -1 -c:a pcm_f32be -flush_packets 0 -f au pipe:1"),
            ]);

            var limit = new ProcessTimeLimit(ffmpeg, LongestSilence);
            bool hasSound;
            // Closing the pipe is what ends ffmpeg early.
            using (var pipe = ffmpeg.StandardOutput.BaseStream)
            {
                hasSound = Pump(pipe, limit, blocks, stop);
            }

            var hasFailed = limit.ExitCode() != 0;
            if (hasFailed || !hasSound)
            {
                RequireWorking();
            }

            if (hasFailed)
            {
                throw new InputException(
                    $"{path}: ffmpeg finds no audio in this file. It may be a playlist, or an MP4 that lacks its end.");
            }
        }
        catch (TimeoutException hung)
        {
            RequireWorking();
            throw new InputException($"{path}: {hung.Message}");
        }
        finally
        {
            blocks.CompleteAdding();
        }
    }

    /// <summary>Reads Sun's AU, the simplest format that tells how many channels follow.</summary>
    private static bool Pump(Stream pipe, ProcessTimeLimit limit, BlockingCollection<float[]> blocks, CancellationToken stop)
    {
        int Fill(byte[] buffer) => limit.Wait(() => pipe.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        var header = new byte[24];
        if (Fill(header) < header.Length)
        {
            return false;
        }

        Fill(new byte[BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(4)) - header.Length]);
        var channels = BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(20));
        var rate = BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(16));
        var (downmix, bytes) = (new Downmix(channels, rate), new byte[Downmix.BlockSeconds * rate * channels * sizeof(float)]);
        for (int read; (read = Fill(bytes)) >= channels * sizeof(float);)
        {
            var mixed = downmix.Mix(Samples(bytes.AsSpan(0, read - (read % (channels * sizeof(float))))));
            for (var at = 0; at < mixed.Length; at += BlockSamples)
            {
                blocks.Add(mixed[at..Math.Min(mixed.Length, at + BlockSamples)].ToArray(), stop);
            }
        }

        return true;
    }

    /// <summary>A file is blamed only if ffmpeg can decode a moment of silence.</summary>
    private static void RequireWorking()
    {
        using var ffmpeg = Start(Words("-v fatal -f s16le -ar 8000 -i pipe:0 -c:a pcm_f32be -f au pipe:1"), hasInput: true);
        var limit = new ProcessTimeLimit(ffmpeg, LongestSilence);
        try
        {
            ffmpeg.StandardInput.Write(new string('\0', 160));
            ffmpeg.StandardInput.Close();
            if (limit.Wait(ffmpeg.StandardOutput.ReadToEnd).Length > 0 && limit.ExitCode() == 0)
            {
                return;
            }
        }
        catch (Exception error) when (error is IOException or TimeoutException)
        {
            // It has ended before it read its input, or never answered.
        }

        throw new MachineException("ffmpeg is on the PATH but decodes nothing. Try 'ffmpeg -version', and install it again.");
    }

    private static Process Start(IEnumerable<string> arguments, bool hasInput = false, string program = "ffmpeg")
    {
        try
        {
            var ffmpeg = Process.Start(new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = hasInput,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            ffmpeg.BeginErrorReadLine();
            return ffmpeg;
        }
        catch (Win32Exception error)
        {
            throw new MachineException($"{program} cannot be started. {error.Message}", error);
        }
    }

    private static string[] Words(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Converts in place.</summary>
    private static Span<float> Samples(Span<byte> bigEndian)
    {
        var bits = MemoryMarshal.Cast<byte, int>(bigEndian);
        BinaryPrimitives.ReverseEndianness(bits, bits);
        var block = MemoryMarshal.Cast<byte, float>(bigEndian);

        // A damaged file of floats holds values whose squares would overflow.
        const float Largest = 1e12f;
        foreach (ref var sample in TensorPrimitives.SumOfMagnitudes<float>(block) < Largest ? [] : block)
        {
            sample = Math.Abs(sample) < Largest ? sample : 0;
        }

        return block;
    }
}
