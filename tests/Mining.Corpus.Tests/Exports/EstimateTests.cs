using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;

namespace Mining.Corpus.Tests.Exports;

public sealed class EstimateTests : ExportTest
{
    /// <summary>An accepted segment, one to check, and a machine-labelled one in another recording.</summary>
    public EstimateTests()
    {
        Catalogue.Rounds.Save(Catalogue.Rounds.Current()! with { LabelError = new(0.4, 0.15, 1, 1, true, 7, "") });
        Mine(1, Said(1), Said(3) with { Verdict = Verdict.ToCheck });
        Mine(2);
        Catalogue.Segments.Replace(
            HashOf(2), Untranscribed.Round, "key", [Said(1) with { Recording = HashOf(2), Page = $"{Source}2" }]);
    }

    [Theory]
    [InlineData(MachineLabelled.Only, Verdict.Accepted)]
    [InlineData(MachineLabelled.Without, Verdict.ToCheck)]
    public void An_export_does_not_state_the_estimate_of_segments_that_it_lacks(MachineLabelled asked, Verdict verdict)
    {
        var card = Export(filter: new() { MachineLabelled = asked, Verdicts = [verdict] });

        Assert.Equal(1, card.Segments);
        Assert.Null(Lines("export.json")[0]["label_error"]);
        Assert.EndsWith("The label error has not been estimated.", Assert.Single(card.Estimates()));
        Assert.DoesNotContain("0.4%", Read("DATACARD.md"));
    }

    [Fact]
    public void An_export_with_both_kinds_of_label_says_which_the_estimate_is_for()
    {
        Export(filter: new() { MachineLabelled = MachineLabelled.With });

        Assert.Contains("two recognisers labelled it", Read("DATACARD.md"));
        Assert.Contains("0.4% of the accepted text-labelled words", Read("DATACARD.md"));
        Assert.Contains("no text behind them: 1. The label error has not been estimated.", Read("DATACARD.md"));
    }
}
