using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Commands;

public sealed class InspectCommandTests : IDisposable
{
    private readonly MiningProgram mining = new();
    private readonly LoopbackSite site = new();

    public void Dispose()
    {
        site.Dispose();
        mining.Dispose();
    }

    [Fact]
    public async Task A_saved_page_is_read_with_no_request_and_its_address_gives_its_transcript_too()
    {
        const string Page = "<h1>Crossing</h1><p>The ferry left.<audio src='a.mp3?v=1'><track src=a.vtt></audio>";
        site.Put("story.html", Page);
        site.Put("a.vtt", "WEBVTT\n\n00:00.000 --> 00:02.000\nAll aboard.\n");
        mining.Folder.Write("saved.xml", Page);

        var saved = await InspectAsync("saved.xml", "--url", $"{site.Address}story.html");

        Assert.Equal(
            $$"""{"title":"Crossing","author":"","text":"The ferry left.","audio":["{{site.Address}}a.mp3?v=1"]}""",
            saved.ToJsonString());
        Assert.Empty(site.Requests);
        Assert.Equal("The ferry left.\nAll aboard.", ((string)(await InspectAsync($"{site.Address}story.html"))["text"]!).Trim());
    }

    [Fact]
    public async Task A_feed_is_told_by_its_content_and_gives_the_items_with_audio()
    {
        mining.Folder.Write("saved.html", "<rss><item><title>News</title></item><item><enclosure url='/a.mp3'/></item></rss>");

        Assert.Equal(
            """{"episodes":[{"title":"","audio":"https://radio.test/a.mp3"}]}""",
            (await InspectAsync("saved.html", "--url", "https://radio.test/feed")).ToJsonString());
    }

    private async Task<JsonNode> InspectAsync(params string[] arguments) =>
        JsonNode.Parse(await mining.SucceedAsync(["inspect", "--json", .. arguments]))!;
}
