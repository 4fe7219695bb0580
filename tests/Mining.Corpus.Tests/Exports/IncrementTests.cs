using System.Text.Json.Nodes;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;
using Mining.Corpus.Reviewing;

namespace Mining.Corpus.Tests.Exports;

public sealed class IncrementTests : ExportTest
{
    private readonly List<string> merged = [];
    private int exports;

    private string Cursor => Folder["cursor.json"];

    [Fact]
    public void An_increment_holds_the_recordings_that_changed_and_no_other()
    {
        Mine(1, Said(0), Said(2));
        Mine(2, Said(0, speaker: 4));
        Assert.Equal((true, 3), Next());

        SavePage($"{Source}1", "text", $"{Source}1.mp3");
        Assert.Equal((false, 0), Next());

        Mine(3, Said(0));
        Assert.Equal((false, 1), Next());

        Catalogue.Speakers.Rename(4, "Presenter");
        Assert.Equal((false, 1), Next());
    }

    [Fact]
    public void Increments_add_up_to_the_whole_export_after_any_changes()
    {
        var random = new Random(1);
        Action<int>[] changes =
        [
            recording => Mine(recording, Said(recording % 3), Said(5, speaker: 4)),
            recording => Mine(
                recording, new CrawledPage($"{Source}{recording}", $"Title {exports}", "", "text", [$"{Source}{recording}.mp3"]),
                Said(1)),
            recording => Catalogue.Pages.Save(
                Source, $"{Source}{recording}",
                new CrawledPage($"{Source}{recording}", $"Title {exports}", "", "text", [$"{Source}{recording}.mp3"])),
            recording => Catalogue.Segments.In(HashOf(recording)).Where(segment => !segment.Checked).Take(1).ToList().ForEach(
                segment => new ReviewDecisions(Catalogue).Save(RecordingSpan.Of(segment), segment with { Text = "three" })),
            recording => new Forgetting(Catalogue).Forget($"{Source}{recording}"),
            recording =>
                new AudioDetails(Catalogue).Save($"{Source}{recording}.mp3", new AudioDetail(Speaker: $"Voice {exports}")),
            _ => Catalogue.Speakers.All().Take(1).ToList().ForEach(each => Catalogue.Speakers.Rename(each.Id, $"Name {exports}")),
        ];

        for (var step = 0; step < 80; step++)
        {
            changes[random.Next(changes.Length)](random.Next(1, 4));
            Next();
            AssertWhole();
        }

        Catalogue.Rounds.Save(new Round { Number = 1, ModelKey = "later", Adopted = true, Finished = true });
        Assert.True(Next().IsComplete);
        AssertWhole();
    }

    [Fact]
    public void Recordings_whose_ids_look_alike_are_replaced_together()
    {
        Mine(1, Said(0));
        Next();
        var twin = HashOf(1)[..^1] + "b";
        SavePage("twin", "text", "twin.mp3");
        Download("twin.mp3", twin);
        Catalogue.Segments.Replace(twin, 0, "key", [Said(4) with { Page = "twin" }]);

        Assert.Equal((false, 2), Next());
        AssertWhole();
    }

    [Theory]
    [InlineData("catalogue", 1, "another workspace")]
    [InlineData("revision", 1000, "ahead of the catalogue")]
    [InlineData("version", 2, "not a cursor file")]
    [InlineData("options", 0, "not a cursor file")]
    public void A_cursor_that_does_not_fit_is_refused_and_kept(string field, int value, string cause)
    {
        Next();
        var cursor = JsonNode.Parse(File.ReadAllText(Cursor))!;
        cursor[field] = value;
        File.WriteAllText(Cursor, cursor.ToJsonString());

        Assert.Contains(cause, Assert.Throws<CorpusException>(() => Next()).Message);
        Assert.Equal(cursor.ToJsonString(), File.ReadAllText(Cursor));
    }

    private void AssertWhole()
    {
        Export();
        Assert.Equal(File.ReadLines(Path.Combine(Out, "manifest.jsonl")).Order(), merged.Order());
    }

    /// <summary>Writes an increment, and applies it as the manual says.</summary>
    private (bool IsComplete, int Segments) Next()
    {
        var (folder, increment) = (Folder[$"increment{++exports}"], new ExportIncrement(Catalogue, Cursor, "options"));
        var card = CorpusExport.Write(
            folder, ExportFormat.Find("nemo")!, Selection.Of(Catalogue, "en", new(), split: false, increment), _ => ReadClips);
        increment.Save([]);
        var replaced = File.ReadAllLines(Path.Combine(folder, ExportIncrement.ListName));
        merged.RemoveAll(
            line => card.Increment!.Complete || replaced.Contains(((string)JsonNode.Parse(line)!["id"]!).Split('-')[1]));
        merged.AddRange(File.ReadLines(Path.Combine(folder, "manifest.jsonl")));
        return (card.Increment!.Complete, card.Segments);
    }
}
