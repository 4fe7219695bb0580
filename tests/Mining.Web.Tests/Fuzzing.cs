using System.Globalization;
using System.Text;
using Mining.Web.Documents;
using Mining.Web.Fetching;
using Mining.Web.Gathering;
using Mining.Web.Parsing;
using Mining.Web.Playlists;
using Mining.Web.Scope;
using static Mining.Web.Tests.Samples;

namespace Mining.Web.Tests;

/// <summary>
/// Mutates small documents and gives them to every parser, which must read or refuse each. A test run tries a few hundred.
/// MINING_FUZZ_SECONDS makes it go on for that long from a new seed.
/// </summary>
public sealed class Fuzzing
{
    private const int UsualCases = 500;

    private static readonly byte[][] Seeds =
    [
        .. new[]
        {
            """
            <html lang=cs><meta charset=windows-1250><base href=/a/><title>A | B</title><meta name=robots content="a: none">
            <script type=application/ld+json>{"@graph": [{"author": {"@id": "a"}, "datePublished": "2020-02-29", "articleBody":
            "<p>a b", "transcript": "/t"}, {"@id": "a", "@type": "Person", "name": "A\u00e9 B"}]}</script><h1>A</h1>
            <p class=byline>By A B, <time>1. 2. 2020</time>
            <article><p>Žluť &#x159;&amp; a<a href="?page=2">2</a><table><td>b</table>
            <audio><source src=a_128k.mp3><track src=a.vtt></audio><iframe src="//b.test/play?file=a%2Fb.mp4"></iframe>
            <div class=teaser data-x='{"a":"\/a.m3u8"}'><h2><a href=http://[::1]:80/a-b-c-d-e-f/2/>Transcript</a></h2></div>
            """,
            """
            <?xml version="1.0"?><!DOCTYPE a [<!ENTITY a "b">]><rss><channel><atom:link rel="next" href="?a"/><item><title>&a;
            </title><description><![CDATA[<p>a]]></description><pubDate>Sun, 17 May 2020</pubDate><author>a@b (C)</author>
            <enclosure url="a.mp3" type='audio/mpeg'/><podcast:transcript url="a.srt"/></item><!-- a --></channel></rss>
            """,
            "<s:urlset><s:url><s:loc>https://ž.test/a;jsessionid=1?utm_a=1</s:loc></s:url><sitemap><loc>/b</loc></sitemap>",
            """
            #EXTM3U
            #EXT-X-MEDIA-SEQUENCE:7
            #EXT-X-MAP:URI="i.mp4",BYTERANGE="5@0"
            #EXT-X-KEY:METHOD=AES-128,URI="k",IV=0x0F
            #EXTINF:1.5,
            #EXT-X-BYTERANGE:9
            a.ts
            #EXT-X-STREAM-INF:BANDWIDTH=1,CODECS="mp4a"
            b.m3u8
            #EXT-X-ENDLIST
            """,
            "[playlist]\nFile1=a.mp3\n<asx><entry><ref href='a'/></entry><track><location>b</location></track>",
            "User-agent: *\nDisallow: /a*%2F$\nCrawl-delay: 1e3\nContent-Usage: /a train-ai=n\nSitemap: /m.xml",
            """[{"location": "/a*", "tdm-reservation": 1}]""",
        }.Select(Encoding.UTF8.GetBytes),
        Gzip("<urlset><url><loc>/a</loc></url></urlset>"),
    ];

    private static readonly byte[][] Oddities =
    [
        .. new[] { "\\ud800", "&#xD800;", "&#0;", "99999999999999999999", "-1", "NaN", "%", "\0", "٣", "\uFFFF", "//", "İ", "[]" }
            .Select(Encoding.UTF8.GetBytes),
    ];

    [Fact]
    public void Every_parser_reads_or_refuses_a_mutated_document()
    {
        var seconds = int.Parse(Environment.GetEnvironmentVariable("MINING_FUZZ_SECONDS") ?? "0", CultureInfo.InvariantCulture);
        var (random, end) = (new Random(seconds > 0 ? Environment.TickCount : 1), DateTime.UtcNow.AddSeconds(seconds));
        for (var count = 0; count < UsualCases || DateTime.UtcNow < end; count++)
        {
            var bytes = Mutated(random);
            foreach (var error in Parsers(bytes).Select(Record.Exception).Where(error => error is not (null or FetchException)))
            {
                Assert.Fail($"The input, in base 64: {Convert.ToBase64String(bytes)}\n{error}");
            }
        }
    }

    private static Action[] Parsers(byte[] bytes)
    {
        var (text, address) = (TextDecoder.Decode(bytes, null), At(""));
        var xpaths = new SourceRules { TextXPath = "//p | //@class | //text()", AudioXPath = "//a | //@src" };
        return
        [
            () => new SourceScope(At("/")).LinksToFollow(Document.Read(bytes, null, address)),
            () => Document.Read(bytes, text, address, xpaths),
            () => Assert.All(Playlist.Entries(text, address), entry => Assert.True(WebAddress.IsHttp(entry))),
            () => Assert.All(new HlsPlaylist(text, address).Pieces(), piece => Assert.True(WebAddress.IsHttp(piece.Address))),
            () => new HlsPlaylist(text, address).ChosenStream(),
            () => RobotsRules.Parse(text, FetchOptions.Product, address).AllowsTraining(address),
            () => TdmReservations.Parse(text).Cover(address),
            () => OptOut.OfDirectives(text),
            () => DateText.Parse(text),
        ];
    }

    private static byte[] Mutated(Random random)
    {
        var bytes = Seeds[random.Next(2) == 0 ? 0 : random.Next(Seeds.Length)].ToList();
        for (var left = random.Next(1, 8); left > 0; left--)
        {
            var (at, donor) = (random.Next(bytes.Count + 1), Seeds[random.Next(Seeds.Length)]);
            bytes.RemoveRange(at, Math.Min(random.Next(2) * random.Next(20), bytes.Count - at));
            bytes.InsertRange(at, random.Next(4) switch
            {
                0 => [(byte)random.Next(256)],
                1 => Oddities[random.Next(Oddities.Length)],
                2 => donor.Skip(random.Next(donor.Length)).Take(random.Next(60)),
                _ => [],
            });
        }

        return [.. bytes];
    }
}
