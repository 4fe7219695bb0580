using System.Text;
using static Mining.Web.Tests.Samples;

namespace Mining.Web.Tests;

public sealed class ArticleTests
{
    private const string First = "The ferry left the harbour at dawn, with forty sheep and a brass band on board.";
    private const string Last = "By noon the band had run out of marches, and the sheep had run out of patience.";
    private const string Story = $"<p>{First}</p><p>Why?</p><p>{Last}</p>";
    private const string Stray = "This sentence belongs to some other story, and is as long as any of ours.";

    [Theory]
    [InlineData($"<article><h1>Crossing</h1><button>Play</button>{Story}</article><aside>{Stray}</aside>")]
    [InlineData($"<TABLE><TR><TD><B>Crossing</B><BR>{First}<BR><BR>\r\nWhy?<BR>{Last}<BR><A HREF=a.mp3>MP3</A></TABLE>")]
    [InlineData($"<h1>Crossing</h1><div><p>{First}</div><div><p>Why?</div><div><p>{Last}</div><footer>{Stray}</footer>")]
    [InlineData($"<div class='content-sidebar-wrap'><h1>Crossing</h1>{Story}<div class='cookieNotice'>{Stray}</div></div>")]
    [InlineData($"<form><h1>Crossing</h1>{Story}<h3>Read also</h3><ul><li><a href=/x>{Stray}</a></ul></form>")]
    [InlineData($"<h1>Crossing</h1><p>{First}</p><aside class=transcript><p>Why?<p>{Last}</aside>")]
    [InlineData($"{Story}<div id=comments><p>{Stray}<p>{Stray}<p>{Stray}<p>{Stray}<p>{Stray}<p>{Stray}</div>")]
    [InlineData($"<noscript>{Stray}</noscript><template><article>{Story}</article></template>")]
    [InlineData($"<pre>{First}\nWhy?\n{Last}</pre><script>var a = '<p>{Stray}';</script><!-- {Stray} -->")]
    public void The_article_is_kept_whole_and_without_furniture(string body)
    {
        var page = Page($"<title>Crossing | Radio</title><body>{body}");

        Assert.Equal("Crossing", page.Title);
        Assert.Equal($"{First}\nWhy?\n{Last}", page.Text);
    }

    [Fact]
    public void The_text_has_the_characters_that_a_reader_sees() => Assert.Equal(
        "Extraordinary – a café, 1 < 2 & Dvořák’s link.",
        Page("<p>Extra&shy;ordi<b>nary</b> &#150; a&nbsp;caf&eacute;,\n 1 &lt; 2 & Dvo&#x159;ák&rsquo;s <a href=/x>link</a>.")
            .Text);

    [Fact]
    public void A_logo_is_not_the_headline() =>
        Assert.Equal(
            "A long crossing",
            Page($"<title>A long crossing - Radio</title><h1>Radio</h1><h1>A long crossing</h1>{Story}").Title);

    [Theory]
    [InlineData("<meta name=author content='Ana Horvat'>", "Ana Horvat")]
    [InlineData(
        """<script type="application/ld+json">{"@graph": [{"author": [{"name": "Ana"}, {"name": "Ivo"}]}]}</script>""",
        "Ana, Ivo")]
    [InlineData("<meta name=author content=Radio><meta property=og:site_name content=Radio><p class=byline>By Ana", "Ana")]
    [InlineData("<div class=comment><b class=author>A reader</b></div>", "")]
    public void The_author_comes_from_metadata_or_the_byline(string markup, string author) =>
        Assert.Equal(author, Page(markup).Author);

    [Fact]
    public void Links_are_absolute_and_know_their_kind() => Assert.Equal(
        [new(At("/feed"), LinkKind.Feed), new(At("/shows/a?x=1&copy=2"), LinkKind.Anchor),
            new Link(At("/shows/2"), LinkKind.Next)],
        Page("""
            <base href="/shows/"><link rel=stylesheet href=a.css><link rel=alternate type=application/rss+xml href=/feed>
            <a href="a?x=1&amp;copy=2#top">A</a> <a href="#top">Top</a> <a href="mailto:a@radio.test">Mail</a>
            <a rel=next href=2>Older</a>
            """).Links);

    [Fact]
    public void A_saved_file_gives_its_article() =>
        Assert.Equal(First, Document.ArticleText(Encoding.UTF8.GetBytes($"<nav>Home</nav><p>{First}")));

    [Theory]
    [InlineData("<div>", 20_000)]
    [InlineData("<font size=2>", 20_000)]
    [InlineData("<section>", Html.MaxDepth - 10)]
    public void Text_under_many_unclosed_tags_survives(string tag, int count) =>
        Assert.Equal(First, Page(string.Concat(Enumerable.Repeat(tag, count)) + First).Text);

    [Theory]
    [InlineData("<section>", 100_000)]
    [InlineData("<br>", Html.MaxTags + 1)]
    public void A_page_past_a_limit_is_refused(string tag, int count) =>
        Assert.Contains("limit", Assert.Throws<FetchException>(() => Page(string.Concat(Enumerable.Repeat(tag, count)))).Message);
}
