using System.Text;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.Tests.Workspaces;

public sealed class LocalTextTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("talk.txt", "talk.pdf")]
    [InlineData("Talk.DOCX", "talk2.txt")]
    [InlineData("talk.en-GB.vtt", "talk.part2.txt")]
    [InlineData("talk.mp3.srt", "talk.jpg")]
    public void A_recordings_text_is_found_by_its_name(string text, string other)
    {
        folder.Write(other, "");

        Assert.Equal(folder.Write(text, ""), LocalText.Beside(folder["talk.mp3"]), ignoreCase: true);
        Assert.Null(LocalText.Beside(folder["news.mp3"]));
    }

    [Fact]
    public void A_page_gives_its_article_under_any_name_and_in_UTF16() => Assert.Equal(
        Samples.Text,
        LocalText.Read(folder.Write(
            "talk.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Samples.Story("a.mp3"))])));
}
