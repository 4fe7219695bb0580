using CsCheck;
using Mining.Speech.Alignment;
using Mining.Text;
using Mining.Text.Writing;

namespace Mining.Speech.Tests.Alignment;

public sealed class LocalAlignmentTests
{
    /// <summary>
    /// Figure 2 of the paper on mining Croatian speech: two written words were not said, and the last said one is not
    /// written.
    /// </summary>
    [Fact]
    public void The_papers_figure_2_gets_its_labels_and_endpoints()
    {
        var heard = "skijašice startaju sutra prva vožnja počinje u petnaest druga u osamnaest muški".Split(' ');
        var article = Language.Of("hr").Read("skijašice startaju sutra prva vožnja počinje u 15 sati a druga u 18");

        var match = TextMatch.Within(Assert.Single(LocalAlignment.Passages(heard, article, AlignmentScores.Default)))!;

        Assert.Equal("HHHHHHHHDDHHH", Labels(match.Steps));
        Assert.Equal(("skijašice", "osamnaest"), (heard[match.Steps[0].Word], heard[match.Steps[^1].Word]));
        Assert.Equal(["muški"], heard[(match.Steps[^1].Word + 1)..]);
    }

    [Theory]
    [InlineData("a b c d x f g h", "HHHHSHHH")]
    [InlineData("a b c d x e f g h", "HHHHIHHHH")]
    [InlineData("m n o p a b c d", "HHHH HHHH")]
    [InlineData("a b c d a b c d", "HHHH HHHH")]
    [InlineData("x x c x x k x x", "")]
    [InlineData("a x c x e x g x i", "")]
    public void Passages_are_labelled_and_scattered_words_are_left(string heard, string labels) =>
        Assert.Equal(
            labels, string.Join(' ', Passages(heard.Split(' '), "a b c d e f g h i j k l m n o p".Split(' ')).Select(Labels)));

    [Theory]
    [InlineData("HSHHHHH", "HHHHH")]
    [InlineData("HHHHHS", "HHHHH")]
    [InlineData("HHSSHSSHSH", null)]
    [InlineData("HSHSHSHSH", null)]
    public void A_match_opens_with_two_hits_ends_with_one_and_is_mostly_hits(string passage, string? match)
    {
        var steps = passage.Select((label, i) => new AlignmentStep(label == 'H' ? Edit.Hit : Edit.Substitution, i, i)).ToList();

        Assert.Equal(match, TextMatch.Within(steps) is { } found ? Labels(found.Steps) : null);
    }

    [Fact]
    public void No_word_is_used_twice_and_every_hit_is_true()
    {
        var text = Gen.Int[0, 2].Select(i => "abc"[i..(i + 1)]).Array[0, 40];
        Gen.Select(text, text).Check(200, pair =>
        {
            var steps = Passages(pair.Item1, pair.Item2).SelectMany(passage => passage).Where(step => step.Edit != Edit.Deletion)
                .ToList();
            Assert.Equal(steps.Select(step => step.Word).Distinct().Order(), steps.Select(step => step.Word));
            Assert.All(
                steps.Where(step => step.Edit == Edit.Hit), step => Assert.Equal(pair.Item2[step.Token], pair.Item1[step.Word]));
        });
    }

    private static List<List<AlignmentStep>> Passages(string[] heard, string[] written) =>
        LocalAlignment.Passages(
            heard, [.. written.Select(word => new Token(0, 0, [word], TextBreak.None))], AlignmentScores.Default);

    private static string Labels(IEnumerable<AlignmentStep> steps) =>
        string.Concat(steps.Select(step => step.Edit.ToString()[0]));
}
