using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using Mining.Web.Fetching;
using Mining.Web.Scope;

namespace Mining.Web.Playlists;

/// <summary>A file, or a range of one, that holds a few seconds of a stream.</summary>
internal sealed record HlsSegment(Uri Address, (long Start, long Length)? Range, HlsKey? Key)
{
    /// <summary>Its number in the stream, which stays as a live list moves on.</summary>
    public long Sequence { get; init; }

    public double Seconds { get; init; }

    /// <summary>Whether it is an initialisation section, which holds no sound.</summary>
    public bool IsHeader { get; init; }

    /// <summary>The initialisation section that it needs.</summary>
    public HlsSegment? Header { get; init; }
}

/// <summary>Where a piece's AES-128 key lies, and its initialisation vector.</summary>
internal sealed record HlsKey(Uri Address, byte[] Vector);

/// <summary>Reads an HTTP Live Streaming playlist (RFC 8216).</summary>
internal sealed partial class HlsPlaylist(string text, Uri address)
{
    internal const int MaxPieces = 50_000;
    internal const int MaxHours = 24;

    internal bool HasEnded => Lines().Any(line => line is ("#EXT-X-ENDLIST", _) or ("#EXT-X-PLAYLIST-TYPE", "VOD"));

    internal static bool Is(string text) => text.Contains("#EXT-X-", StringComparison.Ordinal);

    /// <summary>Of a master playlist, the stream that gives the sound in the fewest bytes. Null for a list of pieces.</summary>
    internal Uri? ChosenStream()
    {
        List<(Dictionary<string, string> Tag, string Reference)> renditions = [], variants = [];
        Dictionary<string, string>? variant = null;
        foreach (var (tag, value) in Lines().Take(MaxPieces))
        {
            if (tag == "#EXT-X-MEDIA" && Attributes(value) is var media && media.GetValueOrDefault("TYPE") == "AUDIO"
                && media.TryGetValue("URI", out var reference))
            {
                renditions.Add((media, reference));
            }
            else if (tag == "#EXT-X-STREAM-INF")
            {
                variant = Attributes(value);
            }
            else if (tag.Length == 0 && variant is not null)
            {
                variants.Add((variant, value));
                variant = null;
            }
        }

        // A rendition with CHARACTERISTICS describes the picture for those who cannot see it.
        return renditions
            .OrderBy(audio => (audio.Tag.ContainsKey("CHARACTERISTICS"), audio.Tag.GetValueOrDefault("DEFAULT") != "YES"))
            .Concat(variants.OrderBy(stream => Preference(stream.Tag)))
            .Select(stream => Resolve(stream.Reference))
            .FirstOrDefault();
    }

    /// <summary>The pieces in the order in which they join, with each initialisation section in its place.</summary>
    internal List<HlsSegment> Pieces() => !HasEnded ? throw Refusal("is a live stream, not a recording.")
        : ListedPieces() is { Count: > 0 } pieces ? pieces
        : throw Refusal("the playlist names no pieces.");

    /// <summary>The same of a list that may still grow.</summary>
    internal List<HlsSegment> ListedPieces()
    {
        var pieces = new List<HlsSegment>();
        var (sequence, seconds, secondsBefore, rangeEnd, header) = (0L, 0.0, 0.0, 0L, (HlsSegment?)null);
        (long Start, long Length)? range = null;
        Dictionary<string, string>? key = null;
        foreach (var (tag, value) in Lines())
        {
            switch (tag)
            {
                case "#EXT-X-MEDIA-SEQUENCE":
                    sequence = Number(value);
                    break;
                case "#EXTINF" when double.TryParse(value.Split(',')[0], CultureInfo.InvariantCulture, out var length):
                    seconds += Math.Max(length, 0);
                    break;
                case "#EXT-X-BYTERANGE":
                    range = Range(value, rangeEnd);
                    rangeEnd = range.Value.Start + range.Value.Length;
                    break;
                case "#EXT-X-KEY":
                    key = Attributes(value);
                    break;
                case "#EXT-X-MAP" when Attributes(value) is var map:
                    pieces.Add(header = new HlsSegment(
                        Resolve(map.GetValueOrDefault("URI", "")),
                        map.TryGetValue("BYTERANGE", out var part) ? Range(part, 0) : null,
                        Key(key, sequence))
                    { IsHeader = true });
                    break;
                case "":
                    pieces.Add(new HlsSegment(Resolve(value), range, Key(key, sequence))
                    {
                        Sequence = sequence++,
                        Seconds = seconds - secondsBefore,
                        Header = header,
                    });
                    (range, secondsBefore) = (null, seconds);
                    break;
            }

            if (pieces.Count > MaxPieces || seconds > MaxHours * 3600)
            {
                throw Refusal($"is longer than the limit of {MaxHours} hours or {MaxPieces} pieces.");
            }
        }

        return pieces;
    }

    /// <summary>Sound alone is best, at its highest rate. With a picture, the smallest will do.</summary>
    private static (int Kind, long Bandwidth) Preference(Dictionary<string, string> variant)
    {
        var codecs = variant.GetValueOrDefault("CODECS", "").Split(',', StringSplitOptions.RemoveEmptyEntries);
        var sound = codecs.Count(AudioCodec().IsMatch);
        var bandwidth = Number(variant.GetValueOrDefault("BANDWIDTH", ""));
        return codecs.Length == 0 ? (1, bandwidth) : sound == codecs.Length ? (0, -bandwidth) : (sound > 0 ? 1 : 2, bandwidth);
    }

    private static long Number(string written) =>
        long.TryParse(written.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static Dictionary<string, string> Attributes(string list) => Attribute().Matches(list).Take(100)
        .DistinctBy(pair => pair.Groups["name"].Value)
        .ToDictionary(pair => pair.Groups["name"].Value, pair => pair.Groups["value"].Value);

    /// <summary>Each tag with its value, and each address with an empty tag.</summary>
    private IEnumerable<(string Tag, string Value)> Lines()
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine()?.Trim() is { } line)
        {
            if (line.Length > 0)
            {
                yield return line[0] != '#' ? ("", line) : line.Split(':', 2) is [var tag, var value] ? (tag, value) : (line, "");
            }
        }
    }

    private (long Start, long Length) Range(string written, long previousEnd)
    {
        var parts = written.Split('@');
        var (start, length) = (parts.Length > 1 ? Number(parts[1]) : previousEnd, Number(parts[0]));
        return length is > 0 and <= int.MaxValue && start < 1L << 50
            ? (start, length)
            : throw Refusal("the playlist holds a broken byte range.");
    }

    private HlsKey? Key(Dictionary<string, string>? key, long sequence)
    {
        if (key is null || key.GetValueOrDefault("METHOD") == "NONE")
        {
            return null;
        }

        if (key.GetValueOrDefault("METHOD") != "AES-128" || key.GetValueOrDefault("KEYFORMAT", "identity") != "identity")
        {
            throw Refusal("the stream is copy-protected.");
        }

        var vector = new byte[16];
        var written = HexNumber().Match(key.GetValueOrDefault("IV", ""));
        BinaryPrimitives.WriteUInt128BigEndian(
            vector,
            written.Success
                ? UInt128.Parse(written.Groups[1].ValueSpan, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
                : (ulong)sequence);
        return new HlsKey(Resolve(key.GetValueOrDefault("URI", "")), vector);
    }

    private Uri Resolve(string reference) =>
        WebAddress.Resolve(address, reference) ?? throw Refusal("the playlist names a piece that is no http or https address.");

    private FetchException Refusal(string cause) => new(address, cause, isPermanent: true);

    [GeneratedRegex("""(?<![A-Z0-9-])(?<name>[A-Z0-9-]+)=("(?<value>[^"]*)"|(?<value>[^,]*))""")]
    private static partial Regex Attribute();

    [GeneratedRegex(@"^\s*(mp4a|ac-3|ec-3|opus|flac|alac|mp3)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AudioCodec();

    [GeneratedRegex("^0[xX]([0-9A-Fa-f]{1,32})$")]
    private static partial Regex HexNumber();
}
