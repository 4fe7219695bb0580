using System.Text.Json;
using Mining.Speech.Segmentation;

namespace Mining.Speech.Tests.Segmentation;

public sealed class WordSpoolTests
{
    [Fact]
    public void Words_come_back_as_they_were_added()
    {
        const long Late = 24L * 3600 * Recording.SampleRate;
        LabelWord[][] labels =
        [
            [
                new("𞤀𞤣", Late, Late + 900, 0.987, [new("a˥", Late, Late + 400), new("ɗ", Late + 400, Late + 900)]),
                new("x", 5, 5, 0, []),
            ],
            [],
            [new("moře", 0, 1, 1, [new("m", 0, 1)])],
        ];
        using var spool = new WordSpool();

        var spooled = labels.Select(spool.Add).ToList();

        Assert.Equal(JsonSerializer.Serialize(labels), JsonSerializer.Serialize(spooled));
        Assert.Equal((2, "x"), (spooled[0].Count, spooled[0][1].Text));
    }
}
