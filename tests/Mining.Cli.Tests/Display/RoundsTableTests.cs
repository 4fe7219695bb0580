using Mining.Cli.Display;

namespace Mining.Cli.Tests.Display;

public sealed class RoundsTableTests
{
    private static readonly Round Seed = new()
    {
        Number = 0,
        ModelKey = "seed",
        Adopted = true,
        Finished = true,
        AcceptedSegments = 120,
        AcceptedWords = 1500,
        AcceptedSeconds = 600,
    };

    [Fact]
    public void Rounds_line_up_under_their_headings() => Assert.Equal(
        """
        round  trained on    phone errors  segments  words    speech  label errors  outcome
            0           -               -       120  1,500  10.0 min             -  seed
            1     9.0 min  70.0% -> 71.5%         -      -         -             -  not adopted

        """,
        Table(
            Seed,
            Seed with { Number = 1, Adopted = false, TrainedSeconds = 540, PhoneErrorBefore = 70, PhoneErrorAfter = 71.5 }));

    [Fact]
    public void Text_cannot_steer_the_terminal() =>
        Assert.EndsWith("seed:  [2J[red]\n", Table(Seed with { Note = "\e[2J[red]" }));

    private static string Table(params Round[] rounds)
    {
        using var output = new StringWriter { NewLine = "\n" };
        RoundsTable.Write(output, rounds);
        return output.ToString();
    }
}
