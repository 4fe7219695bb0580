using static Mining.Text.Tests.Files.Documents;

namespace Mining.Text.Tests.Files;

public sealed class PdfTests
{
    [Fact]
    public void A_sentence_runs_on_over_line_ends_heads_and_page_numbers() => Assert.Equal(
        "The harbour opened this morning, and the first boats left the harbour with Anna at dawn.\nAnna: It was cold.",
        Read(Pdf(
            At(780, "Morning news, page 1") + At(700, "The harbour opened this morn-")
                + At(688, @"ing, and the \256rst boats left the har-") + At(30, "- 1 -"),
            At(30, "- 2 -") + At(780, "Morning news, page 2") + At(700, "bour with Anna at dawn.")
                + At(688, "Anna: It was cold."))));

    [Fact]
    public void A_compound_keeps_its_hyphen_where_the_text_breaks_no_words() => Assert.Equal(
        "It went well, as the well-known captain said.",
        Read(Pdf(At(700, "It went well, as the well-") + At(688, "known captain said."))));

    [Fact]
    public void Gaps_are_spaces_and_accents_join_their_letters_as_TeX_draws_them() =>
        Assert.Equal("Večer je", Read(Pdf(@"BT /F 10 Tf 50 700 Td [(V) 80 (e) -50 (\317) 390 (cer) -250 (je)] TJ ET")));

    [Fact]
    public void A_space_of_no_width_parts_no_word() =>
        Assert.Equal("It began", Read(Pdf("BT /F 10 Tf 50 700 Td (It ) Tj -2.55 Tw (beg an) Tj ET")));

    [Fact]
    public void A_scan_is_named_as_such() => Assert.Contains("OCR", Refusal(Pdf("0 0 m 9 9 l S")));

    [Fact]
    public void A_page_that_unpacks_past_the_limit_is_refused() =>
        Assert.Contains("limit of 16 MiB", Refusal(Pdf(At(700, "Hello") + new string(' ', 17 << 20))));

    [Fact]
    public void Forms_that_draw_each_other_are_refused() =>
        Assert.Contains("100 levels", Refusal(Pdf(At(700, "Hello") + "/X Do")));
}
