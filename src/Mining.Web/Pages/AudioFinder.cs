using System.Text.Json;
using System.Text.RegularExpressions;
using HtmlAgilityPack;

namespace Mining.Web;

/// <summary>
/// Finds a page's recordings. An address counts if its ending is a sound file's, or the markup says that it is audio.
/// </summary>
internal sealed partial class AudioFinder(Uri origin)
{
    private readonly RecordingSet recordings = new();

    internal IReadOnlyList<Uri> Find(IReadOnlyList<HtmlNode> elements, PageMetadata metadata, PageLayout layout)
    {
        foreach (var player in elements.Where(element => element.Name is "audio" or "video"))
        {
            AddPlayer(player);
        }

        AddEach(metadata.Things.SelectMany(InJsonLd));
        AddEach(metadata.Meta("og:audio", "og:audio:url", "og:audio:secure_url").Select(Declared));
        AddEach(metadata.Meta("og:video", "og:video:url", "og:video:secure_url", "twitter:player:stream").Select(ByEnding));

        // Teasers carry the play buttons of other pages' recordings. They count only on a page that shows none of its own.
        var inMarkup = elements.Where(element => element.HasAttributes && element.Name is not ("audio" or "video" or "source"))
            .SelectMany(element => InAttributes(element).OfType<Uri>().Select(address => (element, address)))
            .ToLookup(found => IsTeaser(found.element, layout), found => found.address);
        AddEach(inMarkup[false]);
        AddEach(recordings.IsEmpty ? inMarkup[true] : []);

        var inScripts = elements.Where(element => element.Name == "script")
            .SelectMany(script => ScriptText.SoundReferences(script.InnerHtml)).ToList();

        // A bare file name in a script is more often a label than an address, unless the page offers nothing else.
        AddEach(inScripts.Where(reference => reference.Contains('/')).Select(ByEnding));
        AddEach(recordings.IsEmpty ? inScripts.Select(ByEnding) : []);
        return recordings.Addresses();
    }

    private static bool IsTeaser(HtmlNode element, PageLayout layout) => element.Ancestors().Any(layout.IsFurniture);

    /// <summary>Stations put their live stream on every page, and players come with sounds of their own.</summary>
    private static bool IsRecording(Uri address) => !LiveOrPlayersOwn().IsMatch(address.Host + address.AbsolutePath);

    private void AddEach(IEnumerable<Uri?> addresses)
    {
        foreach (var address in addresses.OfType<Uri>())
        {
            recordings.Add([address]);
        }
    }

    /// <summary>The sources of one player are encodings of one recording. A muted loop is decoration.</summary>
    private void AddPlayer(HtmlNode player)
    {
        if (!(player.Attributes.Contains("muted") && player.Attributes.Contains("loop")))
        {
            var sources = player.AllElements().Where(element => element.Name == "source").Prepend(player)
                .Where(source => !BodyFormat.NamesPlaylist(source.Attribute("type"))).ToList();
            recordings.Add(
            [
                .. sources.SelectMany(source => InAttributes(source).Prepend(Declared(source.Attribute("src")))).OfType<Uri>(),
            ]);
        }
    }

    private IEnumerable<Uri?> InJsonLd(JsonElement thing)
    {
        var isAudio = PageMetadata.Values(thing, "@type").Contains("AudioObject")
            || PageMetadata.Values(thing, "encodingFormat").Any(BodyFormat.NamesSound);
        return PageMetadata.Values(thing, "contentUrl").Select(reference => isAudio ? Declared(reference) : ByEnding(reference));
    }

    private IEnumerable<Uri?> InAttributes(HtmlNode element)
    {
        foreach (var name in element.Attributes.Select(attribute => attribute.Name))
        {
            var isAddress = name is "href" or "src" or "data" || (name == "content" && element.HasWord("itemprop", "contentUrl"));
            if (!isAddress && !HoldsSettings(name))
            {
                continue;
            }

            var value = element.Attribute(name);
            if (isAddress)
            {
                yield return BodyFormat.NamesSound(element.Attribute("type")) ? Declared(value) : ByEnding(value);
            }
            else if (NamesAudioAddress(name) && (value.StartsWith('/') || value.StartsWith("http", StringComparison.Ordinal)))
            {
                yield return Declared(value);
            }

            var references = isAddress ? [] : ScriptText.SoundReferences(value);
            foreach (var reference in references.Where(reference => reference.Contains('/') || !NamesLabel(name)))
            {
                yield return ByEnding(reference);
            }

            if (name is "src" or "data" or "value" or "flashvars" && element.Name is "iframe" or "embed" or "object" or "param")
            {
                foreach (var parameter in value.Split('?', '&').Where(parameter => parameter.Contains('=')))
                {
                    yield return ByEnding(Uri.UnescapeDataString(parameter.Split('=', 2)[1]));
                }
            }
        }
    }

    private static bool HoldsSettings(string attribute) =>
        attribute.StartsWith("data-", StringComparison.Ordinal) || attribute is "onclick" or "value" or "flashvars";

    private static bool NamesLabel(string attribute) =>
        attribute.Split('-').Any(word => word is "title" or "name" or "filename" or "label");

    private static bool NamesAudioAddress(string attribute) =>
        attribute is "data-audio" or "data-audio-url" or "data-audio-src" or "data-audio-file" or "data-audiourl"
            or "data-mp3" or "data-mp3-url";

    private Uri? ByEnding(string reference) =>
        WebAddress.Resolve(origin, reference) is { } address && NamesSoundFile(address) && IsRecording(address) ? address : null;

    /// <summary>Also "download.php?file=talk.mp3", but not a share button that passes a whole address on.</summary>
    private static bool NamesSoundFile(Uri address) =>
        (FileKinds.IsSound(address) && Path.GetFileNameWithoutExtension(address.AbsolutePath).Length > 0)
        || (address.AbsolutePath.Contains("download", StringComparison.OrdinalIgnoreCase)
            && WebAddress.Parameters(address)
            .Any(parameter => FileKinds.Sound.Contains(Path.GetExtension(parameter).TrimStart('.'))));

    private Uri? Declared(string reference) =>
        WebAddress.Resolve(origin, reference) is { } address && address != origin && !FileKinds.IsAsset(address)
            && WebAddress.Extension(address) is not ("html" or "htm") && IsRecording(address) ? address : null;

    [GeneratedRegex(
        @"^(icecast|shoutcast)\d*\.|/(live|live-?stream|stream|;)(\.\w+)?$|[/_-](blank|silence)\.\w+$|/wp-content/plugins/",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LiveOrPlayersOwn();
}
