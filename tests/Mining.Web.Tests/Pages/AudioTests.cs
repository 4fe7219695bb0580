using static Mining.Web.Tests.Samples;

namespace Mining.Web.Tests.Pages;

public sealed class AudioTests
{
    private const string ById = "/0a1b2c3d-0a1b-0a1b-0a1b-0a1b2c3d4e5f/default.mp3";

    [Theory]
    [InlineData("<audio src='/listen?id=7'></audio>", "/listen?id=7")]
    [InlineData("<video><source src=a.mp4></video>", "a.mp4")]
    [InlineData("<A HREF='../m/a b.MP3'>MP3</A>", "/m/a%20b.MP3")]
    [InlineData("<a href='/download.php?file=a.mp3'>Save</a>", "/download.php?file=a.mp3")]
    [InlineData("<div data-audio-url='/listen/7'></div>", "/listen/7")]
    [InlineData("<div data-player='{&quot;file&quot;:&quot;\\/m\\/a.ogg&quot;}'></div>", "/m/a.ogg")]
    [InlineData("<meta property=og:audio content='//cdn.test/a.m4a'>", "https://cdn.test/a.m4a")]
    [InlineData("""<script type="application/ld+json">{"audio": {"@type": "AudioObject", "contentUrl": "/7"}}</script>""", "/7")]
    [InlineData("""<script>play({"file": "\/m\/a.mp3?ref=web\u0026v=2"});</script>""", "/m/a.mp3?ref=web&v=2")]
    [InlineData("""<script>state = "{\"src\":\"https:\\/\\/cdn.test\\/a.mp3\"}";</script>""", "https://cdn.test/a.mp3")]
    [InlineData("<embed src='/player.swf?file=%2Fm%2Fa.mp3&auto=0'>", "/m/a.mp3")]
    [InlineData("<audio><source src=/7 type=application/vnd.apple.mpegurl></audio>", "/7")]
    [InlineData("<a href=show.m3u>Listen</a>", "show.m3u")]
    [InlineData("<script>play('/live/a.m3u8'); play('/7/a.m3u8')</script>", "/7/a.m3u8")]
    [InlineData("<aside><a href=a.mp3>Listen</a></aside>", "a.mp3")]
    [InlineData("<radio-player :episode=\"{file: '/m/a.mp3'}\" label=b.mp3></radio-player>", "/m/a.mp3")]
    [InlineData("<a href=\"javascript:play('/m/a.mp3')\">Listen</a>", "/m/a.mp3")]
    [InlineData("<a href='/player.php?file=/m/a.mp3&amp;auto=1'>Listen</a>", "/m/a.mp3")]
    [InlineData("<div data-track='https%3A%2F%2Fcdn.test%2Fa.mp3'></div>", "https://cdn.test/a.mp3")]
    [InlineData("<p itemscope itemtype=https://schema.org/AudioObject><meta itemprop=contentUrl content=/7></p>", "/7")]
    [InlineData("<script>play({audioUrl: '/get/20117'})</script>", "/get/20117")]
    [InlineData("""<script>play([{"src": "/get?id=20117", "type": "audio/mpeg"}])</script>""", "/get?id=20117")]
    [InlineData("<aside><script>play('/m/a.mp3')</script></aside>", "/m/a.mp3")]
    public void Audio_is_found_wherever_a_player_keeps_it(string markup, string address) =>
        Assert.Equal([At(address)], Page(markup).Audio);

    [Theory]
    [InlineData("<audio><source src=one.ogg><source src=two.mp3></audio>", "two.mp3")]
    [InlineData("<a href=a.ogg>Ogg</a><a href=a_128k.mp3>MP3</a>", "a_128k.mp3")]
    [InlineData("<audio src='a.mp3?_=1'></audio><a href=a.mp3>Save</a>", "a.mp3?_=1")]
    [InlineData("<a href=/1/episode-104-ferry.opus>A</a><a href=/2/episode-104-ferry.m4a>B</a>", "/2/episode-104-ferry.m4a")]
    [InlineData("<a href=show.m3u>Stream</a><a href=7.mp3>Save</a>", "7.mp3")]
    [InlineData(
        "<a href=a.avc360.mp4>A</a><a href=a.1080.hevc.mp4>B</a><a href=a_640x360-50p-1200kbit.mp4>C</a>", "a.avc360.mp4")]
    [InlineData("<audio src=a.mp3></audio><div class=related><audio src=b.mp3></audio></div>", "a.mp3")]
    [InlineData("<audio src=a.mp3></audio><article><h3><a href=/b>B</a></h3><audio src=b.mp3></audio></article>", "a.mp3")]
    [InlineData("<a href=//cdn.org/m/a.mp3>A</a><a href=//count.test/redirect.mp3/cdn.org/m/a.mp3>B</a>", "//cdn.org/m/a.mp3")]
    [InlineData($"<a href={ById}?show=1>A</a><a href={ById}?player=2>B</a>", $"{ById}?show=1")]
    [InlineData(
        "<a href=/tv/310627/310627_57332.mp4>A</a><a href=/web/310627/310627_57336.mp4>B</a>", "/tv/310627/310627_57332.mp4")]
    [InlineData(
        """<audio src=a.mp3></audio><aside><script type=application/ld+json>{"contentUrl": "/b.mp4"}</script>""", "a.mp3")]
    public void The_encodings_of_a_recording_count_once(string markup, string address) =>
        Assert.Equal([At(address)], Page(markup).Audio);

    [Theory]
    [InlineData("/1/audio.mp3", "/2/audio.mp3")]
    [InlineData("/play.mp3?id=1", "/play.mp3?id=2")]
    [InlineData("/part-1.mp3", "/part-2.mp3")]
    [InlineData("/2024/05/01/evening-news-1800.mp3", "/2024/05/02/evening-news-1800.mp3")]
    public void Different_recordings_with_like_names_stay_apart(string one, string other) =>
        Assert.Equal([At(one), At(other)], Page($"<a href='{one}'>A</a><a href='{other}'>B</a>").Audio);

    [Fact]
    public void A_player_in_the_article_may_look_like_a_teaser() => Assert.Equal(
        [At("/a.mp3")],
        Page("""
            <article><h1>Crossing</h1><div><img src=a.jpg><h2><a href=/7>Listen</a></h2><i data-src=/a.mp3></i></div></article>
            <div><img src=b.jpg><h2><a href=/8>Listen</a></h2><i data-src=/b.mp3></i></div>
            """).Audio);

    [Fact]
    public void A_teasers_recording_is_not_the_pages_own() =>
        Assert.Equal(
            [At("a.mp3")], Page("<a href=a.mp3>Listen</a><div class=related><button data-src=/b.mp3></button></div>").Audio);

    [Theory]
    [InlineData("<audio src=''></audio><div data-audio-url=''></div>")]
    [InlineData("<script>if (name.endsWith('.mp3')) formats.mp3 = true;</script>")]
    [InlineData("<video muted loop src=waves.mp4></video>")]
    [InlineData("<audio src='https://icecast.radio.test/one.mp3'></audio>")]
    [InlineData("<div data-url='https://one.streams.test/radio.mp3' data-url-live='/one.mp3'></div>")]
    [InlineData("<script>clip = {url: 'other://cdn.test/a.mp4', name: 'a.mp4', intro: '/intros/station.mp3'}</script>")]
    [InlineData("<audio src='file:///no/such/recording.mp3'></audio>")]
    [InlineData("<a href='https://social.test/share?u=https://radio.test/a.mp3'>Share</a>")]
    [InlineData("<script>play({mp3: '/stations/one'}); play({audioUrl: '/get/2024/' + id})</script>")]
    [InlineData("""<script>clip = {"url": "other:\u002F\u002Fcdn.test\u002Fa.mp4", "name": "a.mp4"}</script>""")]
    [InlineData("<script>timer = {sound: '/theme/assets/sounds/bell.mp3'}</script>")]
    public void What_is_no_recording_is_left(string markup) => Assert.Empty(Page(markup).Audio);
}
