using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class UntranscribedTests : CatalogueTest
{
    public UntranscribedTests()
    {
        Catalogue.Rounds.Save(new Round { Number = 0, ModelKey = "seed", Adopted = true, Finished = true });
        (string, string)[] pages = [("bare", ""), ("title", "Evening news"), ("matched", new('a', 90)), ("other", new('b', 90))];
        foreach (var (name, text) in pages)
        {
            SavePage(name, text, $"{name}.mp3");
            Download($"{name}.mp3", name.PadRight(16, '0'));
        }

        Label("matched", 0);
        Label("bare", Untranscribed.Round);
    }

    [Theory]
    [InlineData(UntranscribedRecordings.Textless, "bare title")]
    [InlineData(UntranscribedRecordings.Unmatched, "bare other title")]
    [InlineData(UntranscribedRecordings.None, "")]
    public void The_setting_says_which_recordings_count_as_having_no_text(UntranscribedRecordings which, string pages) =>
        Assert.Equal(pages, Updated(which));

    [Fact]
    public void A_recording_whose_page_opts_out_loses_its_machine_labels_and_gets_no_new_ones()
    {
        var untranscribed = new Untranscribed(Catalogue);
        new OptOuts(Catalogue).Begin(Source, "bare", "bare");
        new OptOuts(Catalogue).Begin(Source, "other", "other");

        Assert.Equal("title", Updated(UntranscribedRecordings.Unmatched));
        Assert.Equal((0, 0), untranscribed.Total());
    }

    [Fact]
    public void A_recording_leaves_the_list_with_its_machine_labels_when_its_text_comes_or_its_file_is_replaced()
    {
        var untranscribed = new Untranscribed(Catalogue);
        Assert.Equal("bare title", Updated(UntranscribedRecordings.Textless));
        Assert.Single(untranscribed.Segments());

        SavePage("bare", new string('x', 400), "bare.mp3");
        Assert.Equal("title", Updated(UntranscribedRecordings.Textless));
        Assert.Empty(untranscribed.Segments());

        Download("title.mp3", Catalogue.Audio.RecordingAt("bare.mp3")!);
        untranscribed.Update(UntranscribedRecordings.Textless);
        Assert.Equal(0, untranscribed.Count());
    }

    [Theory]
    [InlineData(MachineLabelled.Without, "matched False")]
    [InlineData(MachineLabelled.With, "bare True, matched False")]
    [InlineData(MachineLabelled.Only, "bare True")]
    public void Machine_labels_are_marked_and_exported_only_on_request(MachineLabelled asked, string exported)
    {
        var segments = Catalogue.ToExport(new ExportFilter { MachineLabelled = asked }, withWords: true);

        Assert.Equal(exported, string.Join(", ", segments.Select(segment => $"{segment.Text} {segment.MachineLabelled}")));
        Assert.Equal(1, Catalogue.Segments.Count().Accepted);
        Assert.Equal("matched", Assert.Single(Catalogue.Segments.Accepted(0)).Text);
    }

    private string Updated(UntranscribedRecordings which)
    {
        var untranscribed = new Untranscribed(Catalogue);
        untranscribed.Update(which);
        return string.Join(
            ' ', Catalogue.Recordings.HashesAfter("").Select(hash => untranscribed.Find(hash)?.Page).OfType<string>());
    }

    private void Label(string name, int round) => Catalogue.Segments.Replace(name.PadRight(16, '0'), round, "key",
    [
        new Segment
        {
            Recording = name.PadRight(16, '0'),
            Page = name,
            StartSample = 0,
            EndSample = 32_000,
            Text = name,
            OriginalText = "",
        },
    ]);
}
