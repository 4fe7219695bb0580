using Mining.Pipeline.Mine;
using Mining.Pipeline.Models;

namespace Mining.Pipeline.Tests.Mine;

public sealed class PronunciationChoiceTests
{
    private static readonly string[] Spanish =
    [
        "el viejo juez quiere que la gente llegue hoy al hotel", "aquella mujer joven lleva queso y hielo a su hijo",
        "hay que llamar al jefe cuando llueva en la calle", "jorge hace llaves de hierro junto al pequeño valle",
        "quince jinetes hallaron aquel caballo rojo ayer", "ella quiso hablar de su viaje lleno de lluvia",
    ];

    [Theory]
    [InlineData(0, 500, 520)]
    [InlineData(2, 300, 340, 500)]
    [InlineData(null, 5, 30)]
    public void The_default_gives_way_only_to_a_clearly_better_source(int? best, params int[] words) =>
        Assert.Equal(best, PronunciationChoice.Best([.. words]));

    [Fact]
    public async Task The_audio_chooses_how_the_letters_of_a_language_with_no_voice_sound()
    {
        using var source = new TemporaryFolder();
        string[] said = [.. Enumerable.Repeat(Spanish, 6).SelectMany(sentences => sentences)];
        source.Write("news.wav", Spoken.Of(said, "es-419").ToWav());
        source.Write("news.txt", string.Join(". ", said));
        using var run = WorkspaceRun.OfLanguage("qaa", source.Root);

        await run.MineAsync(lastRound: 0);

        Assert.Equal("letters-spanish", run.Workspace.SpokenLanguage().Pronunciation);
        var words = run.Catalogue.Segments.Accepted(0).SelectMany(segment => segment.Words);
        Assert.Equal("x", words.First(word => word.Text.StartsWith('j')).Phones[0].Phone);
    }
}
