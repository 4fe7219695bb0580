using Mining.Corpus.Exports;

namespace Mining.Corpus.Tests.Exports;

public sealed class NemoExportTests : IDisposable
{
    private static readonly ExportedSegment Segment = new()
    {
        Recording = "9f2c41d0aaaa",
        StartSample = 198_400,
        EndSample = 267_360,
        Text = "čtyři 𞤀 o'clock",
        OriginalText = "\"4\"",
        Speaker = 3,
        Confidence = 0.98,
        PageUrl = "https://radio.test/a?b&c",
        SourceUrl = "https://radio.test/show.mp3",
    };

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_line_has_the_documented_fields_in_plain_letters()
    {
        Assert.Equal(
            """
            {"audio_filepath":"audio/s0003-9f2c41d0-0001240.wav","duration":4.31,"text":"čtyři 𞤀 o'clock",
            "original_text":"\"4\"","speaker":"s0003","confidence":0.98,"page_url":"https://radio.test/a?b&c",
            "source_url":"https://radio.test/show.mp3","source_start":12.4,"source_end":16.71}
            """.ReplaceLineEndings("") + "\n",
            File.ReadAllText(Export(Segment)));
    }

    [Fact]
    public void No_segments_are_an_empty_manifest_also_in_a_folder_that_exists()
    {
        Directory.CreateDirectory(folder["out"]);

        Assert.Empty(File.ReadAllBytes(Export()));
    }

    [Fact]
    public void An_export_replaces_an_earlier_one_and_leaves_other_files()
    {
        Export(Segment);
        folder.Write("out/audio/mine.wav", "mine");
        Export(Segment with { Speaker = 4 });

        Assert.Equal(
            ["mine.wav", "s0004-9f2c41d0-0001240.wav"], Directory.GetFiles(folder["out/audio"]).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("out/manifest.jsonl")]
    [InlineData("out/audio")]
    [InlineData("out")]
    public void A_file_that_no_export_wrote_is_never_overwritten(string name)
    {
        folder.Write(name, "mine");

        Assert.Throws<CorpusException>(() => Export(Segment));
        Assert.Equal("mine", File.ReadAllText(folder[name]));
    }

    [Fact]
    public void An_export_that_fails_leaves_things_as_they_were()
    {
        void Fail() => NemoExport.Write(folder["out"], [Segment with { Speaker = 4 }], (_, _) => throw new IOException());

        Assert.Throws<IOException>(Fail);
        Assert.False(Path.Exists(folder["out"]));

        var manifest = Export(Segment);
        Assert.Throws<IOException>(Fail);
        Assert.Contains("s0003", File.ReadAllText(manifest));
        Assert.Single(Directory.GetFiles(folder["out/audio"]));
    }

    private string Export(params ExportedSegment[] segments) =>
        NemoExport.Write(folder["out"], segments, (_, spans) => spans.Select(_ => "clip"u8.ToArray()));
}
