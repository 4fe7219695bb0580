namespace Mining.Text.Tests;

public sealed class LanguageModelTests : IDisposable
{
    private static readonly Language English = Language.Of("en");
    private static readonly TextSource Radio = Source("radio", 1, 60, "rain wind snow sun cloud storm fog frost", isSpoken: true);
    private static readonly TextSource Weather =
        Source("weather", 2, 600, "rain wind snow sun cloud storm fog frost", isSpoken: false);
    private static readonly TextSource Sport = Source("sport", 3, 600, "goal team ball match coach rain", isSpoken: false);

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_source_that_is_like_the_speech_weighs_most_and_the_mixture_beats_the_speech_alone()
    {
        var model = new LanguageModel(English, [Radio, Weather, Sport], []);

        Assert.InRange(model.Weights[1].Weight, 0.5, 1);
        Assert.InRange(model.Weights[2].Weight, 0, 0.1);
        Assert.True(model.Perplexity < model.Weights[0].Perplexity);
    }

    [Fact]
    public void A_mixture_sums_to_one_after_every_word()
    {
        var model = new LanguageModel(English, [Radio, Sport], []);
        var (ngrams, words) = (model.Ngrams, Enumerable.Range(0, model.Words.Count).ToList());

        Assert.All(words, before =>
        {
            ngrams.Score(ngrams.Start, before, out var state);
            Assert.Equal(1, Math.Exp(ngrams.End(state)) + words.Sum(word => Math.Exp(ngrams.Score(state, word, out _))), 3);
        });
    }

    [Theory]
    [InlineData("model.arpa")]
    [InlineData("model.arpa.gz")]
    public void A_model_scores_the_same_after_it_is_written_and_read(string name)
    {
        var written = new LanguageModel(English, [Radio, Sport], []);
        ArpaFile.Write(written.Ngrams, written.Words, folder[name]);
        var read = new LanguageModel(English, [], [ArpaFile.Read(folder[name], English)]);

        Assert.Equal(written.Words, read.Words);
        Assert.Equal(Score(written, "rain wind goal team sun fog fog"), Score(read, "rain wind goal team sun fog fog"), 0.001);
    }

    [Theory]
    [InlineData("rain wind", "not an ARPA")]
    [InlineData("\\data\\\n\\1-grams:\n-1 rain\n", "model.arpa:3: the model stops")]
    [InlineData("\\data\\\n\\1-grams:\nrain -1\n\\end\\\n", "model.arpa:3: this is not a log probability")]
    public void A_broken_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => ArpaFile.Read(folder.Write("model.arpa", text), English)).Message);

    [Fact]
    public void A_stem_takes_the_endings_that_take_turns_with_its_own_on_other_stems()
    {
        var forms = new Inflections(["ryba", "rybou", "voda", "vodou", "škola"], ["školách"]).Of("škola");

        Assert.Equal(["školou", "školách"], forms.Select(form => form.Word).Order(StringComparer.Ordinal));
    }

    /// <summary>Sentences in which each word is followed by one of the next two.</summary>
    private static TextSource Source(string name, int seed, int sentences, string words, bool isSpoken)
    {
        var (random, list, at) = (new Random(seed), words.Split(' '), 0);
        string Sentence() => string.Join(' ', Enumerable.Range(0, 5).Select(_ => list[(at += random.Next(1, 3)) % list.Length]));
        return new(name, [.. Enumerable.Range(0, sentences).Select(_ => Sentence())], isSpoken);
    }

    private static double Score(LanguageModel model, string sentence)
    {
        var (state, ids) = (model.Ngrams.Start, model.Words.ToList());
        return sentence.Split(' ').Sum(word => model.Ngrams.Score(state, ids.IndexOf(word), out state)) + model.Ngrams.End(state);
    }
}
