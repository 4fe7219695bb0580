using System.Net;
using System.Net.Sockets;
using Mining.Web.Documents;
using Mining.Web.Fetching;
using Mining.Web.Gathering;
using Mining.Web.Scope;
using Mining.Web.Tests.Fetching;

namespace Mining.Web.Tests.Gathering;

public sealed class ChromiumTests : IDisposable
{
    private const string Words = "The ferry left the harbour at dawn, with forty sheep and a brass band on board.";

    private readonly LoopbackSite site = new();
    private readonly Chromium browser = new();

    public void Dispose()
    {
        browser.Dispose();
        site.Dispose();
    }

    [Fact]
    public async Task Scripts_fill_a_page_and_reach_neither_a_local_file_nor_another_private_address()
    {
        using var inside = new TcpListener(IPAddress.Loopback, 0);
        using var datagrams = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        inside.Start();
        var (host, file) = (inside.LocalEndpoint, Path.GetTempFileName());
        await File.WriteAllTextAsync(file, "document.write('<p>The local file was read, and that may never happen.')");
        site.Serve("/robots.txt", Reply.Text("User-agent: *\nDisallow: /private"))
            .Serve("/hop", Reply.Redirect($"http://{host}/"))
            .Serve("/story.json", Reply.Text($$"""{"text": "{{Words}}", "audio": "/a.mp3"}"""))
            .Serve("/app.js", Reply.Text($$"""
                fetch('/story.json').then(answer => answer.json()).then(story => {
                  document.querySelector('article').innerHTML = `<p>${story.text}</p>`;
                  new Audio(story.audio).load();
                });
                for (const attempt of [
                  () => fetch('http://{{host}}/'), () => fetch('/hop'), () => fetch('/private'),
                  () => fetch('/post', {method: 'POST'}),
                  () => new WebSocket('ws://{{host}}/'), () => navigator.sendBeacon('http://{{host}}/'),
                  () => window.open('http://{{host}}/'), () => alert('Hello'),
                  () => new Worker(URL.createObjectURL(new Blob(["fetch('http://{{host}}/'); new WebSocket('ws://{{host}}/')"]))),
                  () => {
                    const frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
                    const call = new frame.RTCPeerConnection({iceServers: [
                      {urls: 'stun:{{datagrams.Client.LocalEndPoint}}'},
                      {urls: 'turn:{{host}}?transport=tcp', username: 'a', credential: 'b'}]});
                    call.createDataChannel('a');
                    call.setLocalDescription();
                  },
                ]) { try { attempt(); } catch { } }
                """, "Content-Type: text/javascript"));

        var page = await RenderAsync($"""
            <link rel=preconnect href=http://{host}><article></article>
            <img src=http://{host}/><iframe src=http://{host}/></iframe>
            <script src="{new Uri(file)}"></script><script src=/app.js></script>
            """);
        File.Delete(file);

        Assert.Equal((Words, site["/a.mp3"]), (page.Text, page.Audio.Single()));
        Assert.Equal((false, 0), (inside.Pending(), datagrams.Available));
        Assert.Equal(["/", "/app.js", "/hop", "/robots.txt", "/story.json"], site.Paths.Order(StringComparer.Ordinal));
    }

    private async Task<WebPage> RenderAsync(string html)
    {
        site.Serve("/", Reply.Text(html));
        using var client = new PoliteClient(new FetchOptions { Sources = [site.Root] });
        var gatherer = new PageGatherer(client, SourceRules.None, (_, _) => "", default) { Browser = browser };
        return (WebPage)await gatherer.ReadAsync((FetchResult.Fetched)await client.GetAsync(site.Root, null, default));
    }
}
