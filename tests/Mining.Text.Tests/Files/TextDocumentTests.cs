using System.Text;
using CsCheck;
using static Mining.Text.Tests.Files.Documents;

namespace Mining.Text.Tests.Files;

public sealed class TextDocumentTests
{
    private const string English = "The harbour opened again this morning, after three days of storm";

    [Theory]
    [InlineData("<!DOCTYPE html><p>Hello", "an article")]
    [InlineData("\uFEFF\n<!-- saved -->\n<HTML lang=en>", "an article")]
    [InlineData("<i>Good</i> day &amp; night<br>if a < b", "Good day & night\nif a < b")]
    [InlineData("# News\n• One [music] ﬁne day\n- see [the map](https://radio.example/a)", "News\nOne fine day\nsee the map")]
    [InlineData("[00:01] [Anna]: Hello\n0:05\n00:00:07 Peter: At\n18:30 we left", "Anna: Hello\n\nPeter: At\n18:30 we left")]
    [InlineData("\e[38;5;71mGood\e[0m day", "Good day")]
    [InlineData("Today\n10:00 -> 11:00 news", "Today\n10:00 -> 11:00 news")]
    public void Markup_bullets_notes_and_times_are_not_text(string file, string text) => Assert.Equal(text, Read(file));

    [Fact]
    public void Lines_that_end_at_a_margin_are_joined() => Assert.Equal(
        "The harbour opened again on Monday, after three days of storm, and the boats went out to sea.\nAnna: Cold.",
        Read("The harbour opened again on\nMonday, after three days of\nstorm, and the boats went out\nto sea.\nAnna: Cold."));

    [Fact]
    public void Many_fragments_show_that_a_text_breaks_its_words() => Assert.Equal(
        "Some fishermen from town returned before the dark evening storm, and a slow, tiresome wind that was rising delayed "
        + "all of the little ferries that go out to the northern islands.",
        Read("""
            Some fishermen from town re-
            turned before the dark eve-
            ning storm, and a slow, tire-
            some wind that was rising de-
            layed all of the little fer-
            ries that go out to the nor-
            thern islands.
            """));

    [Theory]
    [InlineData(1250, $"{English}, Večer said.", $"{English}, Ve\uFFFDer said.")]
    [InlineData(10000, "It’s the captain’s boat, isn’t it?", null)]
    [InlineData(852, "Příliš žluťoučký kůň úpěl ďábelské ódy.", null)]
    [InlineData(1256, "افتتح الميناء من جديد هذا الصباح بعد ثلاثة أيام من العاصفة", null)]
    [InlineData(932, "三日間の嵐のあと、港はけさふたたび開きました。さいしょの船はもう海へ出ています。", null)]
    public void A_legacy_encoding_is_read_and_a_letter_in_doubt_is_marked(int codePage, string text, string? marked) =>
        Assert.Equal(marked ?? text, Read(CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text)));

    [Fact]
    public void A_file_cut_inside_a_letter_loses_that_letter_alone() =>
        Assert.Equal($"{English} řeč\uFFFD", Read(Encoding.UTF8.GetBytes($"{English} řečí")[..^1]));

    [Fact]
    public void Word_gives_its_text_with_changes_accepted() => Assert.Equal(
        "The harbour opened.\nWell-known boats",
        Read(Docx("""
            <w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>The har</w:t></w:r><w:r><w:t>bour</w:t><w:tab/></w:r>
            <w:del><w:r><w:delText>closed</w:delText></w:r></w:del><w:ins><w:r><w:t>opened.</w:t></w:r></w:ins></w:p>
            <w:p><w:r><w:instrText>PAGE</w:instrText><w:t>Well</w:t><w:noBreakHyphen/><w:t>known boats</w:t></w:r></w:p>
            """)));

    [Fact]
    public void OpenDocument_gives_its_text_without_notes() => Assert.Equal(
        "The harbour opened.",
        Read(Zip("content.xml", "<d><p>The<s/>harbour<note><p>A note</p></note> <span>opened.</span></p></d>")));

    [Fact]
    public void Old_Word_gives_its_body_and_what_its_fields_show() => Assert.Equal(
        "Café by the map.\nVečer",
        Read(Doc("Café by \u0013LINK \u0013x\u0015\u0014the map\u0015.\r", "Večer\rnote", footnote: 4)));

    [Fact]
    public void RTF_is_read_in_the_code_page_of_each_font() => Assert.Equal(
        "Café {a}\nVečer řeka",
        Read("""
            {\rtf1\ansi\ansicpg1252{\fonttbl{\f0\fcharset0 Times;}{\f1\fcharset238 Arial;}}{\*\generator A;}{\header Head}
            Caf\'e9 \{a\}\par {\f1 Ve\'e8er} {\deleted gone }\u345\'3feka}
            """));

    [Fact]
    public void Any_paragraphs_come_back_from_each_word_processor() => Lines.Check(40, lines => Assert.All(
        [
            Docx(string.Concat(lines.Select(line => $"<w:p><w:r><w:t>{line}</w:t></w:r></w:p>"))),
            Doc("", string.Join('\r', lines)),
            Encoding.ASCII.GetBytes(
                $@"{{\rtf1 {string.Concat(string.Join('\n', lines).Select(letter => $@"\u{(int)letter}?"))}}}"),
        ],
        file => Assert.Equal(lines, Read(file).Split('\n'))));

    [Fact]
    public void A_damaged_file_of_any_kind_is_read_or_refused_by_name()
    {
        byte[][] files =
        [
            Docx($"<w:p><w:t>{English}</w:t></w:p>"), Doc(English, "Večer"), Pdf(At(700, English)),
            [.. @"{\rtf1\ansicpg1250\uc2{\fonttbl{\f1\fcharset238 A;}}\f1 a\'e8\u-345 ab\bin2 xy\par}"u8],
            [.. "WEBVTT\n\n1\n00:01.000 --> 00:02.000\n<v Al>Good &amp; day\n\nNOTE a\n"u8],
            [.. "<tt xmlns='urn:t'><body><p>Good<br/>day</p></body></tt>"u8],
            [.. """{"segments": [{"speaker": "Al", "body": "Good day"}]}"""u8],
        ];
        var damage = Gen.Select(Gen.Int[0, 9999], Gen.Byte).Array[0, 6];
        Gen.Select(Gen.Int[0, files.Length - 1], damage, Gen.Int[0, 9999]).Check(1500, sample =>
        {
            var (file, changes, cut) = (files[sample.Item1].ToArray(), sample.Item2, sample.Item3);
            Array.ForEach(changes, change => file[change.Item1 % file.Length] = change.Item2);
            var error = Record.Exception(() => Assert.NotEmpty(Read(cut % 3 == 0 ? file[..(cut % file.Length)] : file)));
            Assert.True(error is null or InputException { Message: ['t', 'a', 'l', 'k', ..] }, $"{error}");
        });
    }

    [Fact]
    public void An_XML_entity_is_never_expanded()
    {
        var other = Path.GetTempFileName();
        File.WriteAllText(other, "another file");
        Assert.All(
            ["'words'", $"SYSTEM '{new Uri(other)}'"],
            entity => Assert.Contains(
                "damaged", Refusal(Docx("<w:p><w:t>&e;</w:t></w:p>", $"<!DOCTYPE d [<!ENTITY e {entity}>]>"))));
        File.Delete(other);
    }

    [Fact]
    public void Input_past_a_limit_is_refused_with_the_limit()
    {
        Assert.Contains("limit of 64 MiB", Refusal(Docx(new string(' ', 65 << 20))));
        Assert.Contains("limit of 10 million", Refusal(Docx($"<w:t>{new string('a', 10_000_001)}</w:t>")));
        Assert.Contains("limit of 500 levels", Refusal(Docx(string.Concat(Enumerable.Repeat("<w:p>", 600)))));
        Assert.Contains("limit of 500 levels", Refusal(Encoding.ASCII.GetBytes(@"{\rtf1" + new string('{', 600))));
    }

    [Fact]
    public void A_file_with_no_text_is_refused_with_its_cause()
    {
        Assert.Contains("holds no text", Refusal([.. "WEBVTT\n\n00:01.000 --> 00:02.000\n[music]\n"u8]));
        Assert.Contains("ZIP archive", Refusal(Zip("talk.txt", English)));
    }
}
