using System.Text.Json;
using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Web.Fetching;
using Mining.Web.Scope;

namespace Mining.Web.Pages;

/// <summary>
/// Finds a page's recordings. An address counts if its ending is a sound file's, or the markup says that it is audio.
/// </summary>
internal sealed partial class AudioFinder(Uri origin)
{
    /// <summary>A script that names more recordings than this holds the site's state, not one player's settings.</summary>
    private const int MostInAPlayer = 5;

    private readonly RecordingSet recordings = new();

    internal IReadOnlyList<Uri> Find(IReadOnlyList<HtmlNode> elements, PageMetadata metadata, PageLayout layout)
    {
        var players = elements.Where(element => element.Name is "audio" or "video")
            .ToLookup(player => player.Ancestors().Any(layout.IsTeasers));
        AddPlayers(players[false]);

        var inMarkup = elements.Where(element => element.HasAttributes && element.Name is not ("audio" or "video" or "source"))
            .SelectMany(element => InAttributes(element).OfType<Uri>().Select(address => (element, address)))
            .Where(found => !IsStation(found.element, found.address))
            .ToLookup(found => found.element.Ancestors().Any(layout.IsBeside), found => found.address);
        var scriptsBeside = elements.Where(element => element.Name == "script").ToLookup(script => script.Ancestors().Any(
            around => layout.IsTeasers(around) || (around.Name == "aside" && layout.IsFurniture(around))));
        Uri[] stated =
        [
            .. scriptsBeside[false].SelectMany(script => metadata.ThingsByScript[script]).SelectMany(InJsonLd)
                .Concat(metadata.Meta("og:audio", "og:audio:url", "og:audio:secure_url").Select(Declared))
                .Concat(
                    metadata.Meta("og:video", "og:video:url", "og:video:secure_url", "twitter:player:stream").Select(ByEnding))
                .OfType<Uri>(),
            .. inMarkup[false],
        ];

        // Each of the following is a weaker sign than those before it, and most count only on a page that has shown nothing.
        // A playlist mostly repeats a file beside it, and teasers carry the play buttons of other pages' recordings.
        AddEach(Files(stated));
        var hasOwn = !recordings.IsEmpty || stated.Length > 0;
        if (!hasOwn)
        {
            AddPlayers(players[true]);
            AddEach(Files(inMarkup[true]));
        }

        var scripts = scriptsBeside[false].Select(InScript).ToList();
        AddEach(scripts.Select(script => Files(script.Paths)).Where(files => !hasOwn || AreFew(files))
            .SelectMany(files => files));
        AddIfNone(stated);
        AddIfNone(scripts.Select(script => script.Paths.FirstOrDefault(FileKinds.IsPlaylist)));
        AddIfNone(scriptsBeside[false].SelectMany(DeclaredInScript));
        AddIfNone(scriptsBeside[true].SelectMany(script => metadata.ThingsByScript[script]).SelectMany(InJsonLd));
        AddIfNone(scriptsBeside[true].SelectMany(script => InScript(script).Paths));
        AddIfNone(inMarkup[true]);
        AddIfNone(scripts.SelectMany(script => Files(script.Names)));
        return recordings.Addresses();
    }

    private static List<Uri> Files(IEnumerable<Uri> addresses) => [.. addresses.Where(address => !FileKinds.IsPlaylist(address))];

    private static bool AreFew(List<Uri> files)
    {
        var named = new RecordingSet();
        files.ForEach(file => named.Add([file]));
        return named.Addresses().Count <= MostInAPlayer;
    }

    /// <summary>Stations put their live stream on every page, and players come with sounds of their own.</summary>
    private static bool IsRecording(Uri address) => !LiveOrPlayersOwn().IsMatch(address.Host + address.AbsolutePath);

    /// <summary>
    /// Outside the article, a streaming server's file with no date or number in its name is the station itself.
    /// </summary>
    private static bool IsStation(HtmlNode element, Uri address) =>
        StreamServer().IsMatch(address.Host) && address.Segments.Length <= 3 && !LongNumber().IsMatch(address.AbsolutePath)
        && !PageHeading.InContent(element);

    /// <summary>A bare file name is more often a label than an address, and surely so beside a path that ends in it.</summary>
    private (List<Uri> Paths, List<Uri> Names) InScript(HtmlNode script)
    {
        var references = ScriptText.SoundReferences(script.InnerHtml).Where(reference => !Jingle().IsMatch(reference))
            .Distinct().ToLookup(reference => reference.Contains('/'));
        var text = references[false].Any() ? ScriptText.Plain(script.InnerHtml) : "";
        List<Uri> Resolved(IEnumerable<string> some) =>
            [.. some.Select(ByEnding).OfType<Uri>().Where(address => !IsStation(script, address))];
        return (Resolved(references[true]), Resolved(references[false].Take(100).Where(
            name => !text.Contains($"/{name}", StringComparison.Ordinal))));
    }

    /// <summary>With no ending to go by, only a number tells a recording's address from the station's stream.</summary>
    private IEnumerable<Uri> DeclaredInScript(HtmlNode script) => ScriptText.DeclaredReferences(script.InnerHtml).Select(Declared)
        .OfType<Uri>().Where(address => LongNumber().IsMatch(address.PathAndQuery) && !IsStation(script, address));

    private void AddIfNone(IEnumerable<Uri?> addresses) => AddEach(recordings.IsEmpty ? addresses : []);

    private void AddEach(IEnumerable<Uri?> addresses)
    {
        foreach (var address in addresses.OfType<Uri>())
        {
            recordings.Add([address]);
        }
    }

    /// <summary>The sources of one player are encodings of one recording. A muted loop is decoration.</summary>
    private void AddPlayers(IEnumerable<HtmlNode> players)
    {
        foreach (var player in players.Where(
            player => !(player.Attributes.Contains("muted") && player.Attributes.Contains("loop"))))
        {
            var sources = player.AllElements().Take(100).Where(element => element.Name == "source").Prepend(player);
            recordings.Add(
            [
                .. sources.SelectMany(source => InAttributes(source).Prepend(Declared(source.Attribute("src")))).OfType<Uri>()
                    .Where(address => !IsStation(player, address)),
            ]);
        }
    }

    private IEnumerable<Uri?> InJsonLd(JsonElement thing)
    {
        var isAudio = PageMetadata.Values(thing, "@type").Contains("AudioObject")
            || PageMetadata.Values(thing, "encodingFormat").Any(BodyFormat.NamesSound);
        return PageMetadata.Values(thing, "contentUrl").Select(reference => isAudio ? Declared(reference) : ByEnding(reference));
    }

    private IEnumerable<Uri?> InAttributes(HtmlNode element) => element.Attributes.Take(100).Select(attribute => attribute.Name)
        .SelectMany(name => name is "href" or "src" or "data" || (name == "content" && element.HasWord("itemprop", "contentUrl"))
            ? InAddress(element, element.Attribute(name))
            : HoldsSettings(name) ? InSettings(element, name) : []);

    private IEnumerable<Uri?> InAddress(HtmlNode element, string value)
    {
        if (value.StartsWith("javascript:", StringComparison.OrdinalIgnoreCase))
        {
            return ScriptText.SoundReferences(value).Select(ByEnding);
        }

        var type = element.Attribute("type");
        var isDeclared = BodyFormat.NamesSound(type) || BodyFormat.NamesPlaylist(type) || IsInAudioObject(element);
        return (isDeclared ? Declared(value) : ByEnding(value)) is { } address ? [address]
            : element.Name is "iframe" or "embed" or "object" || (element.Name == "a" && PlayerWindow().IsMatch(value))
                ? InParameters(value)
            : [];
    }

    private IEnumerable<Uri?> InSettings(HtmlNode element, string name)
    {
        var value = element.Attribute(name);
        var takesNames = !NamesLabel(name)
            && (name.StartsWith("data-", StringComparison.Ordinal) || name is "onclick" or "value" or "flashvars");
        return
        [
            NamesAudioAddress(name) && value is ['/', ..] or ['h', 't', 't', 'p', ..] ? Declared(value) : null,
            .. ScriptText.SoundReferences(value).Where(reference => takesNames || reference.Contains('/')).Select(ByEnding),
            .. name is "value" or "flashvars" && element.Name is "embed" or "object" or "param" ? InParameters(value) : [],
        ];
    }

    private IEnumerable<Uri?> InParameters(string query) => query.Split('?', '&').Where(parameter => parameter.Contains('='))
        .Select(parameter => ByEnding(Uri.UnescapeDataString(parameter.Split('=', 2)[1])));

    private static bool IsInAudioObject(HtmlNode element) => element.HasWord("itemprop", "contentUrl")
        && element.Ancestors().Select(around => around.Attribute("itemtype")).FirstOrDefault(type => type.Length > 0)
            ?.EndsWith("AudioObject", StringComparison.Ordinal) == true;

    /// <summary>Custom elements and frameworks keep a player's settings in attributes of any name.</summary>
    private static bool HoldsSettings(string attribute) =>
        attribute is not ("class" or "id" or "style" or "title" or "alt" or "content" or "download" or "srcset" or "d")
        && !attribute.Split('-').Contains("live");

    private static bool NamesLabel(string attribute) =>
        attribute.Split('-').Any(word => word is "title" or "name" or "filename" or "label");

    private static bool NamesAudioAddress(string attribute) =>
        attribute is "data-audio" or "data-audio-url" or "data-audio-src" or "data-audio-file" or "data-audiourl"
            or "data-mp3" or "data-mp3-url";

    private Uri? ByEnding(string reference) =>
        WebAddress.Resolve(origin, reference) is { } address && NamesSoundFile(address) && IsRecording(address) ? address : null;

    /// <summary>Also "download.php?file=talk.mp3", but not a share button that passes a whole address on.</summary>
    private static bool NamesSoundFile(Uri address) =>
        (FileKinds.IsPlayable(address) && Path.GetFileNameWithoutExtension(address.AbsolutePath).Length > 0)
        || (address.AbsolutePath.Contains("download", StringComparison.OrdinalIgnoreCase)
            && WebAddress.Parameters(address)
            .Any(parameter => FileKinds.Sound.Contains(Path.GetExtension(parameter).TrimStart('.'))));

    private Uri? Declared(string reference) =>
        WebAddress.Resolve(origin, reference) is { } address && address != origin && !FileKinds.IsAsset(address)
            && WebAddress.Extension(address) is not ("html" or "htm") && IsRecording(address) ? address : null;

    [GeneratedRegex(
        @"^(icecast|shoutcast)\d*\.|/(live|live-?stream|stream(?!\.m3u8)|;)(\.\w+)?$|[/_-](blank|silence)\.\w+$|/plugins/"
        + @"|(?<![a-z])(live|livestream|channel)(?![a-z]).*\.(m3u8?|pls)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LiveOrPlayersOwn();

    [GeneratedRegex(@"stream|icecast|(^|[.-])(live|direct|ice)\d*[.-]")]
    private static partial Regex StreamServer();

    [GeneratedRegex(@"^[^?]*(play|listen|popup|audio)[^?]*\?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlayerWindow();

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex LongNumber();

    [GeneratedRegex(
        @"(^|/)(intros?|jingles?|sfx|assets/sounds?|notifications?|alerts?|alarm|beep|chime|click|ding)[/.]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Jingle();
}
