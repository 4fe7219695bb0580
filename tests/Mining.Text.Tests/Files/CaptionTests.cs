using CsCheck;
using static Mining.Text.Tests.Files.Documents;

namespace Mining.Text.Tests.Files;

public sealed class CaptionTests
{
    private const string Timing = "00:00:01.000 --> 00:00:02.000";

    private static readonly string[] LineEnds = ["\n", "\r\n", "\r"];

    [Fact]
    public void Numbers_times_tags_and_sound_notes_are_not_words() => Assert.Equal(
        "The harbour opened in 1999 Tom & I saw it.\nYes.\nANNA BERG: So did I.",
        Read("""
            1
            00:00:01,000 --> 00:00:02,500 X1:10 X2:20
            {\an8}<i>The harbour</i> [door
            slams] opened in

            2
            0:00:03,000-->0:00:04,000
            1999

            3
            00:00:05,000 --> 00:00:06,000
            ♪ <font color="red">Tom &amp; I</font> (laughs) saw it.
            - Yes.
            4
            00:00:07,000 --> 00:00:08,000
            >> ANNA BERG:
            So did I.
            """));

    [Fact]
    public void A_voice_of_WebVTT_becomes_a_speaker_mark_once_for_each_turn() => Assert.Equal(
        "Anna Berg: Good morning, Peter.\nPeter: Morning.",
        Read($$"""
            WEBVTT - News
            Language: en

            STYLE
            ::cue { color: red }

            greeting
            {{Timing}} align:start
            <v.loud Anna Berg>Good <00:00:01.500><c.red>morning,</c>

            NOTE checked
            twice

            second cue
            01:02.000 --> 01:03.000
            <v Anna Berg>Peter.</v> <v Peter>Morning.

            NOTE the end
            """));

    [Theory]
    [InlineData("0:00:01.000,0:00:02.000\nGood\n\n0:00:02.000,0:00:03.000\nmorning.", "Good morning.")]
    [InlineData("<tt xmlns='urn:t'><head><p>x</p></head><p>Go<span>od</span></p><p>day<br/>Al</p></tt>", "Good day Al")]
    [InlineData("""{"segments": [{"speaker": "Al", "body": "Good"}, {"speaker": "Al", "body": "day."}]}""", "Al: Good day.")]
    public void Other_captions_are_told_by_their_content(string file, string text) => Assert.Equal(text, Read(file));

    [Fact]
    public void A_speaker_who_repeats_a_line_is_not_taken_for_rolling_captions() =>
        Assert.Equal("No way. No way. It cannot be.", Read(Srt(["No way.", "No way.", "It cannot be."], "\n")));

    [Fact]
    public void Any_lines_come_back_as_one_paragraph() =>
        Gen.Select(Lines, Gen.Int[1, 3], Gen.Int[0, 2].Select(end => LineEnds[end])).Check(100, sample =>
        {
            var (lines, height, end) = sample;
            string[] cues = [.. lines.Chunk(height).Select(cue => string.Join(end, cue))];
            Assert.Equal(string.Join(' ', lines), Read(Srt(cues, end)));
            Assert.Equal(string.Join(' ', lines), Read($"WEBVTT{end}{end}{Srt(cues, end)}"));
        });

    [Fact]
    public void Captions_that_roll_up_or_grow_give_each_word_once() => Lines.Where(lines => lines.Length > 2).Check(100, lines =>
    {
        var rolling = lines.Select((_, last) => string.Join('\n', lines[Math.Max(0, last - 2)..(last + 1)]));
        var withPauses = lines.SelectMany(
            (line, at) => new[] { $"{lines.ElementAtOrDefault(at - 1) ?? " "}\n{line}", $"{line}\n " });
        var growing = lines.Select(line => line.Split(' '))
            .SelectMany(words => words.Select((_, last) => string.Join(' ', words[..(last + 1)])));
        Assert.All(
            [rolling, withPauses, growing],
            cues => Assert.Equal(string.Join(' ', lines), Read($"WEBVTT\n\n{Srt([.. cues], "\n")}")));
    });

    private static string Srt(string[] cues, string end) =>
        string.Concat(cues.Select((cue, index) => $"{index + 1}{end}{Timing}{end}{cue}{end}{end}"));
}
