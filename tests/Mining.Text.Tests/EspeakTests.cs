using Mining.Text.Phonetics;

namespace Mining.Text.Tests;

public sealed class EspeakTests
{
    [Fact]
    public void Input_and_output_larger_than_a_pipe_pass_through()
    {
        var input = string.Concat(Enumerable.Repeat("příliš žluťoučký kůň úpěl ďábelské ódy\n", 1500));

        var output = Espeak.Run(["-q", "--ipa", "-s", "449", "-v", "cs"], input);

        Assert.Equal(1500, output.Split('\n').Count(line => line.Contains('ɲ')));
    }

    [Fact]
    public void A_failed_call_is_not_taken_for_empty_output() =>
        Assert.Throws<InvalidOperationException>(() => Espeak.Run(["-q", "-v", "nosuchvoice"], new string('a', 200_000)));
}
