namespace Mining.Speech.Audio;

/// <summary>Reads any audio file as 16 kHz mono. Every time in the product counts these samples, never a header.</summary>
public static class AudioFile
{
    public const int Rate = 16000;
    public const int MaxHours = 24;

    /// <summary>How the names of audio and video files end, in any letter case.</summary>
    public static IReadOnlySet<string> Endings { get; } = (
        ".3g2 .3gp .aac .ac3 .aif .aifc .aiff .amr .ape .asf .au .avi .awb .bwf .caf .dsf .dss .dts .eac3 .flac .flv .gsm .m2ts "
        + ".m4a .m4b .m4v .mka .mkv .mov .mp2 .mp3 .mp4 .mpc .mpeg .mpg .mpga .mts .mxf .oga .ogg .ogv .opus .ra .rm .shn .snd "
        + ".sph .spx .tak .ts .tta .vob .voc .w64 .wav .weba .webm .wma .wmv .wv")
        .Split(' ').ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>The file's samples, a block at a time.</summary>
    /// <param name="track">Null stands for the default one.</param>
    /// <exception cref="InputException">The file is missing, holds no audio, or is too long.</exception>
    public static IEnumerable<float[]> Read(string path, MediaTrack? track = null)
    {
        const long Hour = 3600L * Rate, Long = Hour * 3 / 4;
        RequireReadable(path);
        var (samples, isTooLong) = (0L, Task.FromResult(false));
        try
        {
            foreach (var block in Wav.IsPlain(path) ? Wav.Blocks(path) : Ffmpeg.Decode(path, track))
            {
                // Only a file that has proved long is asked for sound past the limit, while the rest of its first hour is read.
                // Its header is never believed.
                if (samples < Long && samples + block.Length >= Long)
                {
                    isTooLong = Task.Factory.StartNew(() => Ffmpeg.Reaches(path, MaxHours), TaskCreationOptions.LongRunning);
                }

                if ((samples += block.Length) > MaxHours * Hour || (samples >= Hour && isTooLong.GetAwaiter().GetResult()))
                {
                    throw new InputException($"{path}: the recording is longer than the limit of {MaxHours} hours. Split it.");
                }

                Liveness.Beat();
                yield return block;
            }
        }
        finally
        {
            Task.WaitAny(isTooLong);
        }

        if (samples == 0)
        {
            throw new InputException($"{path}: the file holds no sound.");
        }
    }

    public static float[] ReadAll(string path)
    {
        var samples = new List<float>();
        foreach (var block in Read(path))
        {
            samples.AddRange(block);
        }

        return [.. samples];
    }

    public static long Count(string path) => Read(path).Sum(block => (long)block.Length);

    /// <summary>
    /// The samples of each span, in the order given, from one pass. Spans in order of time need the least memory.
    /// </summary>
    public static IEnumerable<float[]> ReadSpans(string path, IEnumerable<(long Start, long End)> spans)
    {
        RequireReadable(path);
        return Wav.IsPlain(path) ? spans.Select(span => Wav.Span(path, span.Start, span.End)) : Spans(Read(path), spans);
    }

    /// <summary>The same, straight from the file at another rate. The spans still count 16 kHz samples.</summary>
    public static IEnumerable<float[]> ReadSpans(
        string path, MediaTrack? track, int rate, IEnumerable<(long Start, long End)> spans) => Spans(
        Ffmpeg.Decode(path, track, rate),
        spans.Select(span => (Recording.AtRate(span.Start, rate), Recording.AtRate(span.End, rate))));

    private static IEnumerable<float[]> Spans(IEnumerable<float[]> samples, IEnumerable<(long Start, long End)> spans)
    {
        var waiting = new Queue<(long Start, long End)>(spans);
        var earliest = new Stack<long>();
        foreach (var (start, _) in waiting.Reverse())
        {
            earliest.Push(earliest.Count == 0 ? start : Math.Min(start, earliest.Peek()));
        }

        using var blocks = samples.GetEnumerator();
        var (held, heldFrom) = (new List<float>(), 0L);
        foreach (var (start, end) in waiting)
        {
            var keepFrom = earliest.Pop();
            while (heldFrom + held.Count < end && blocks.MoveNext())
            {
                var spent = (int)Math.Clamp(keepFrom - heldFrom, 0, held.Count);
                held.RemoveRange(0, spent);
                heldFrom += spent;
                held.AddRange(blocks.Current);
            }

            var from = (int)Math.Min(start - heldFrom, held.Count);
            yield return [.. held.Slice(from, (int)Math.Min(end - heldFrom, held.Count) - from)];
        }
    }

    internal static void RequireReadable(string path)
    {
        try
        {
            using var file = File.Exists(path)
                ? File.OpenRead(path)
                : throw new InputException($"{path}: there is no such file.");
            if (!file.CanSeek)
            {
                throw new InputException($"{path}: this is a pipe, and audio is read more than once. Save it to a file.");
            }
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException($"{path}: the file cannot be read. {error.Message}", error);
        }
    }
}
