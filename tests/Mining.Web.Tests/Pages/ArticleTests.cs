using System.Text;
using Mining.Web.Documents;
using Mining.Web.Fetching;
using Mining.Web.Pages;
using Mining.Web.Scope;
using static Mining.Web.Tests.Samples;

namespace Mining.Web.Tests.Pages;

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
    [InlineData(
        $"<h1>Crossing</h1><p class=teaser>{First}<div class=teaser><h3><a href=/x>More</a></h3>{Stray}</div><p>Why?<p>{Last}")]
    [InlineData($"<noscript>{Stray}</noscript><template><article>{Story}</article></template>")]
    [InlineData($"<pre>{First}\nWhy?\n{Last}</pre><script>var a = '<p>{Stray}';</script><!-- {Stray} -->")]
    [InlineData($"<h1>Crossing</h1>{Story}<div><img src=a.jpg><div><h4><a href=/x>More</a></h4>{Stray}</div></div>")]
    [InlineData($"<h1>Crossing</h1><p>{First}<p>Why?</p><div><h4><a href=/x>Read also</a></h4><p>{Last}</div>")]
    [InlineData($"<main><h1>Crossing</h1><p>{First}<p>Why?<p hidden>{Last}</main><p style='display: none'>{Stray}")]
    [InlineData($"<h1>Crossing</h1><code>&lt;iframe src=/player/7&gt;&lt;/iframe&gt;</code>{Story}")]
    [InlineData($"<h1>Crossing</h1>{Story}<div><p>We use cookies, and by reading on you agree to that.</p></div>")]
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

    [Theory]
    [InlineData("<h1>The ferry’s band</h1>", $"<div>{Stray}</div>")]
    [InlineData("<h2>The ferry’s band</h2>", $"<nav><h1>The ferry's band</h1></nav><div>{Stray}</div>")]
    [InlineData("", "")]
    public void A_lead_stays_beside_a_long_transcript(string headline, string before)
    {
        var (lead, transcript) = ($"{Last} {Last} {Last}", string.Concat(Enumerable.Repeat($"<p>{First}</p>", 40)));

        var page = Page($"<title>The ferry's band</title>{before}<div>{headline}<p>{lead}</p><div>{transcript}</div></div>");

        Assert.StartsWith($"{lead}\n{First}", page.Text);
    }

    [Fact]
    public void A_sentence_that_is_mostly_a_link_is_kept() => Assert.Equal(
        $"The harbour master says {First}",
        Page($"<p>The harbour master says <a href=/x>{First}</a><p>You may also like this: <a href=/y>{Stray}</a>").Text);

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
    [InlineData("<meta name=author content='Ana Horvat und Ivo de Vries, NDR Info, Split'>", "Ana Horvat, Ivo de Vries")]
    [InlineData("<meta name=author content='Online Redaktion'><p class=author>Von Ana Horvat | 1.2.2020", "Ana Horvat")]
    [InlineData("<meta name=author content=Radio.test><span class=author style='display: none'>Web Master</span>", "")]
    [InlineData(
        "<div class=related><p class=byline>By Ivo Novak</div><meta name=description content='Go. By Ana Horvat'>",
        "Ana Horvat")]
    [InlineData(
        """<script type="application/ld+json">[{"author":{"@id":"1"}},{"@id":"1","@type": "Person", "name": "Ana"}]</script>""",
        "Ana")]
    [InlineData("<p class=author>Autor/in: Ana Horvat<span class=u-screen-reader-text>Ana Horvat</span>", "Ana Horvat")]
    [InlineData("<div class=comment><b class=author>A reader</b></div>", "")]
    public void The_author_comes_from_metadata_or_the_byline(string markup, string author) =>
        Assert.Equal(author, Page(markup).Author);

    [Theory]
    [InlineData("<header><time datetime=2024-01-01></time></header><article><p class=date>17. 5. 2020</article>")]
    [InlineData(
        """<time>1.1.2024</time><script type="application/ld+json">{"datePublished": "2020-05-17T01:00+02:00"}</script>""")]
    public void The_date_is_that_of_the_article(string markup) => Assert.Equal(new DateOnly(2020, 5, 17), Page(markup).Date);

    [Theory]
    [InlineData($$"""<script type="application/ld+json">{"\ud83d": 1, "articleBody": "{{First}}\ud83d"}</script>""")]
    [InlineData($$"""<script type="application/json">{"page": [{"title": "{{Stray}}", "html": "<p>{{First}}"}]}</script>""")]
    [InlineData($"<meta name=description content='{First}'>")]
    public void An_empty_page_gives_the_words_in_its_data(string data) => Assert.Equal(First, Page($"<div></div>{data}").Text);

    [Theory]
    [InlineData("/a?id=7", "?id=7&page=2", "More", 2)]
    [InlineData("/a-long-story/", "2/", "More", 2)]
    [InlineData("/a-long-story-2.html", "a-long-story.html", "Back", 1)]
    [InlineData("/story-1.html", "story-2.html", "2", 2)]
    [InlineData("/news/17.html", "18.html", "Next story", 0)]
    [InlineData("/news/17.html", "/news/", "News", 0)]
    public void A_further_page_is_told_from_another_story(string page, string link, string label, int number) => Assert.Equal(
        number,
        PageReader.Read($"<a href='{link}'>{label}</a>", At(page), SourceRules.None).Annexes.Parts.SingleOrDefault().Number);

    [Fact]
    public void An_xpath_takes_the_place_of_the_rules()
    {
        var page = PageReader.Read(
            $"<p>{Stray}<audio src=a.mp3></audio></p><nav><p>{First}</p><i data-id='get?a=1&amp;b=2'></i><a href=b>Go</a></nav>",
            At(""),
            new SourceRules { TextXPath = "//nav/p", AudioXPath = "//i/@data-id | //nav/a" });

        Assert.Equal(First, page.Text);
        Assert.Equal([At("get?a=1&b=2"), At("b")], page.Audio);
    }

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
    [InlineData("<i a ", Html.MaxAttributes)]
    [InlineData("word", Html.MaxLength / 4 + 1)]
    public void A_page_past_a_limit_is_refused(string tag, int count) =>
        Assert.Contains("limit", Assert.Throws<FetchException>(() => Page(string.Concat(Enumerable.Repeat(tag, count)))).Message);
}
