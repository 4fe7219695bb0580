using Mining.Review.Browsing;
using static Mining.Review.Tests.ServedCorpus;

namespace Mining.Review.Tests.Browsing;

public sealed class PassagesTests
{
    [Fact]
    public void A_passage_is_found_across_line_breaks_and_after_the_one_before()
    {
        var passages = ArticleHighlights.In(
            "Good night.\nRain\u00a0 today. Good night.", [At(0, "Rain today."), At(1, "gone"), At(2, "Good night.")]);

        Assert.Equal([(12, 24), (25, 36)], passages.Select(passage => (passage.Start, passage.End)));
    }
}
