using System.Text.RegularExpressions;
using Mining.Web.Scope;

namespace Mining.Web.Pages;

/// <summary>Gathers audio addresses so that the encodings and mirrors of one recording count once.</summary>
internal sealed partial class RecordingSet
{
    private readonly List<List<Uri>> recordings = [];
    private readonly Dictionary<string, List<Uri>> byKey = [];

    internal bool IsEmpty => recordings.Count == 0;

    /// <summary>Adds addresses that are known to be the same recording.</summary>
    internal void Add(IReadOnlyList<Uri> encodings)
    {
        if (encodings.Count == 0)
        {
            return;
        }

        var keys = encodings.Select(Key).ToList();
        var recording = keys.Select(byKey.GetValueOrDefault).FirstOrDefault(known => known is not null);
        if (recording is null)
        {
            recordings.Add(recording = []);
        }

        recording.AddRange(encodings);
        keys.ForEach(key => byKey.TryAdd(key, recording));
    }

    internal IReadOnlyList<Uri> Addresses() => [.. recordings.Select(encodings => encodings.MinBy(Preference)!)];

    private static int Preference(Uri address) =>
        Array.IndexOf(FileKinds.Sound, WebAddress.Extension(address)) is >= 0 and var rank ? rank : FileKinds.Sound.Length;

    /// <summary>A long name with a number in it, and its date, name a recording. "audio.mp3" needs its whole address.</summary>
    private static string Key(Uri address)
    {
        if (!FileKinds.IsSound(address))
        {
            return WebAddress.BareHost(address) + address.PathAndQuery;
        }

        var name = Path.GetFileNameWithoutExtension(Uri.UnescapeDataString(address.AbsolutePath));
        while (LastMark(name, FileKinds.IsVideo(address)) is { Success: true } mark)
        {
            name = name[..mark.Index];
        }

        if (name.Length >= 16 && name.Count(char.IsAsciiDigit) >= 3)
        {
            return $"{DateFolder().Match(address.AbsolutePath)}{name}";
        }

        var folder = FormatFolder().Replace(address.AbsolutePath[..address.AbsolutePath.LastIndexOf('/')], "");
        if (FileKinds.IsVideo(address) && AssetFolder().Match($"{folder}/{name}") is { Success: true } asset)
        {
            return asset.Groups["id"].Value;
        }

        var query = WebAddress.Parameters(WebAddress.Normalise(address))
            .Where(parameter => !Incidental().IsMatch(parameter) && !Uuid().IsMatch(folder));
        return $"{Counters().Replace(WebAddress.BareHost(address) + folder, "")}/{name}?{string.Join('&', query)}";
    }

    private static Match LastMark(string name, bool isVideo) =>
        isVideo && Picture().Match(name) is { Success: true } picture ? picture : Quality().Match(name);

    [GeneratedRegex(
        @"[._-](\d{2,4}k(bps|bit)?|\d{3,4}p|[hl]q|[hs]d|hi|lo|high|low|web(xs|s|m|ml|l|xl)|sm|ml|x+l|h264)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft)]
    private static partial Regex Quality();

    [GeneratedRegex(
        @"([._-]((avc|hevc)\d*|h265|[lm]n|\d{3,4}x\d{3,4}|\d\dp|mobile)|\.(240|270|360|480|540|720|1080))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft)]
    private static partial Regex Picture();

    [GeneratedRegex(@"/(19|20)\d\d([/-]?\d\d){1,2}/")]
    private static partial Regex DateFolder();

    /// <summary>A video's sizes lie in a folder with its number, and are named after it. A date is no such number.</summary>
    [GeneratedRegex(@"/(?!(19|20)\d\d[01]\d)(?<id>\d{6,})/\k<id>_\d{5,}$")]
    private static partial Regex AssetFolder();

    /// <summary>Services that count downloads put their own address before the file's.</summary>
    [GeneratedRegex(@"^.*/(www\.)?(?=[\w.-]+\.(com|org|net|[a-z]{2})/)")]
    private static partial Regex Counters();

    [GeneratedRegex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")]
    private static partial Regex Uuid();

    [GeneratedRegex("/(mp3|ogg|m4a|aac|opus|wav|flac)(?=/|$)")]
    private static partial Regex FormatFolder();

    [GeneratedRegex("^(_|dl|download|ref|source|from|timestamp)(=|$)")]
    private static partial Regex Incidental();
}
