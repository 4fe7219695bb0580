using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using FFMpegCore;
using FFMpegCore.Exceptions;
using FFMpegCore.Pipes;
using Mining.Text;

namespace Mining.Speech.Audio;

/// <summary>The calls to the installed ffmpeg.</summary>
public static partial class Ffmpeg
{
    private const int BlockSamples = 1 << 16;

    // Playlists are left out: a downloaded one could name any file on this machine.
    private const string Containers =
        "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dts,eac3,flac,flv,g722,gsm,ircam,loas,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,"
        + "nistsphere,nut,ogg,rm,shn,sox,tta,voc,w64,wav,wv";

    private static readonly Lazy<bool> Installed = new(() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))));

    /// <summary>The samples after one trip through a lossy codec, given as ffmpeg's output options.</summary>
    public static float[] ThroughCodec(float[] samples, string codec)
    {
        var folder = Directory.CreateTempSubdirectory("mining-");
        try
        {
            var (plain, coded) = (Path.Combine(folder.FullName, "plain.wav"), Path.Combine(folder.FullName, "coded.mka"));
            using (var stream = File.Create(plain))
            {
                Wav.Write(stream, samples);
            }

            Require();
            FFMpegArguments.FromFileInput(plain).OutputToFile(coded, options => options.WithCustomArgument(codec))
                .ProcessSynchronously();
            return AudioFile.ReadAll(coded);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    internal static void Require()
    {
        if (!Installed.Value)
        {
            var command = OperatingSystem.IsWindows() ? "winget install Gyan.FFmpeg"
                : OperatingSystem.IsMacOS() ? "brew install ffmpeg" : "sudo apt-get install ffmpeg";
            throw new MachineException($"ffmpeg is not on the PATH, and all audio is read through it. Install it: {command}");
        }
    }

    /// <summary>Streams a file's sound. ffmpeg runs a few blocks ahead, and stops when the reader does.</summary>
    internal static IEnumerable<float[]> Decode(string path)
    {
        Require();
        using var blocks = new BlockingCollection<float[]>(boundedCapacity: 16);
        using var stop = new CancellationTokenSource();
        var decoding = Task.Factory.StartNew(() => Pump(path, blocks, stop.Token), TaskCreationOptions.LongRunning);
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

    private static void Pump(string path, BlockingCollection<float[]> blocks, CancellationToken stop)
    {
        var sink = new StreamPipeSink(async (stream, _) =>
        {
            // Closing the pipe is what ends ffmpeg early. FFMpegCore's own cancellation throws when it races with ffmpeg's exit.
            await using var pipe = stream;
            var bytes = new byte[BlockSamples * sizeof(float)];
            int read;
            while ((read = await pipe.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, stop)) > 0)
            {
                blocks.Add(Finite(MemoryMarshal.Cast<byte, float>(bytes.AsSpan(0, read))), stop);
            }
        });
        try
        {
            FFMpegArguments
                .FromFileInput(Escaped(Path.GetFullPath(path)), verifyExists: false, options => options
                    .WithCustomArgument($"-nostdin -v error -protocol_whitelist file -format_whitelist {Containers}"))
                .OutputToPipe(sink, options => options
                    .WithCustomArgument($"-vn -sn -dn -ac 1 -ar {AudioFile.Rate}").ForceFormat("f32le"))
                .ProcessSynchronously(cancellationToken: CancellationToken.None);
        }
        catch (FFMpegException error)
        {
            throw new InputException($"{path}: ffmpeg finds no audio in this file.", error);
        }
        finally
        {
            blocks.CompleteAdding();
        }
    }

    /// <summary>FFMpegCore puts a path between quotes as it is, so a quote in a file's name would end the argument.</summary>
    private static string Escaped(string path) => BackslashesBeforeAQuote().Replace(path, "$1$1").Replace("\"", "\\\"");

    [GeneratedRegex("""(\\+)(?="|$)""")]
    private static partial Regex BackslashesBeforeAQuote();

    private static float[] Finite(ReadOnlySpan<float> samples)
    {
        var block = new float[samples.Length];
        for (var i = 0; i < block.Length; i++)
        {
            block[i] = float.IsFinite(samples[i]) ? samples[i] : 0;
        }

        return block;
    }
}
