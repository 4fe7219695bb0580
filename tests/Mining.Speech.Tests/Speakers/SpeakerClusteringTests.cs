using Mining.Speech.Speakers;

namespace Mining.Speech.Tests.Speakers;

public sealed class SpeakerClusteringTests
{
    private static readonly SpeakerSample Anna = new([1, 0, 0], 60, null);
    private static readonly SpeakerSample Boris = new([0, 1, 0], 50, null);
    private static readonly SpeakerSample Cyril = new([0, 0, 1], 90, null);

    [Fact]
    public void A_voice_has_one_id_across_recordings() => Assert.Equal(
        [[1, 2, 1], [2]],
        new SpeakerClustering([]).Assign([[Anna, Boris, Anna with { Embedding = [0.9f, 0.1f, 0.1f] }], [Boris]]));

    [Fact]
    public void A_later_night_keeps_the_ids_and_adds_to_them()
    {
        var firstNight = new SpeakerClustering([]);
        firstNight.Assign([[Anna, Boris]]);

        Assert.Equal([[3, 2, 1]], new SpeakerClustering(firstNight.Speakers).Assign([[Cyril, Boris, Anna]]));
    }

    [Theory]
    [InlineData("Anna", 1)]
    [InlineData("Boris", 2)]
    public void The_author_decides_between_two_voices_that_fit_alike(string author, int id)
    {
        var grouping =
            new SpeakerClustering([Known(1, [0.8f, 0.3f, 0], 60, "Anna"), Known(2, [0.3f, 0.8f, 0], 60, "Boris")]);

        Assert.Equal([[id]], grouping.Assign([[new SpeakerSample([0.7f, 0.7f, 0], 30, author)]]));
    }

    [Fact]
    public void The_author_does_not_make_one_speaker_of_two_voices() =>
        Assert.Equal(
            [[1], [2]], new SpeakerClustering([]).Assign([[Anna with { Author = "Desk" }], [Boris with { Author = "Desk" }]]));

    [Fact]
    public void Speech_that_had_a_speaker_keeps_it_and_does_not_count_twice()
    {
        var grouping = new SpeakerClustering([Known(1, [1, 0, 0], 60, null), Known(2, [0, 1, 0], 60, null)]);

        Assert.Equal([[2]], grouping.Assign([[Anna with { Speaker = 2 }]]));
        Assert.Equal([60, 60], grouping.Speakers.Select(voice => voice.Weight));
    }

    [Fact]
    public void A_voice_on_a_strange_line_follows_its_neighbour_who_has_a_speaker() => Assert.Equal(
        [[1, 1]], new SpeakerClustering([Known(1, [1, 0, 0], 60, null)]).Assign([[Cyril with { Speaker = 1 }, Cyril]]));

    [Fact]
    public void After_a_change_of_model_a_speaker_is_known_by_the_speech_that_it_had() => Assert.Equal(
        [[7], [7, 9]],
        new SpeakerClustering([Known(7, [], 0, null), Known(8, [], 0, null)])
            .Assign([[Anna with { Speaker = 7 }], [Anna, Boris]]));

    [Theory]
    [InlineData(0.7f, null, null, 2)]
    [InlineData(0.7f, "Anna", "Anna", 1)]
    [InlineData(0.9f, null, null, 1)]
    [InlineData(0.9f, "Anna", "Boris", 2)]
    [InlineData(0f, "Anna", "Anna", 2)]
    public void Marks_decide_only_what_the_voices_leave_open(float cosine, string? first, string? second, int speakers)
    {
        SpeakerSample[] samples =
        [
            .. Enumerable.Repeat(Anna with { Mark = first }, 5),
            .. Enumerable.Repeat(
                new SpeakerSample([cosine, MathF.Sqrt(1 - (cosine * cosine)), 0], 60, null) { Mark = second }, 5),
        ];

        Assert.Equal(speakers, new SpeakerClustering([]).Assign([samples])[0].Distinct().Count());
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 1)]
    public void A_voice_on_the_telephone_may_be_less_like_its_speaker(bool onTelephone, int id)
    {
        var grouping = new SpeakerClustering([Known(1, [0.8f, 0, 0], 600, null)]);

        Assert.Equal([[id]], grouping.Assign([[new SpeakerSample([0.48f, 0.88f, 0], 60, null) { OnTelephone = onTelephone }]]));
    }

    [Theory]
    [InlineData(6, 2)]
    [InlineData(600, 1)]
    public void Little_speech_excuses_a_low_cosine_only_toward_a_speaker_with_much(double weight, int id) => Assert.Equal(
        [[id]], new SpeakerClustering([Known(1, [0.8f, 0, 0], weight, null)])
            .Assign([[new SpeakerSample([0.6f, 0.8f, 0], 12, null)]]));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    public void A_difference_counts_less_in_a_direction_in_which_speakers_vary(int direction, int id)
    {
        SpeakerSample Varied(int i) => new([0.8f, i % 2 == 0 ? 0.6f : -0.6f, 0], 60, null) { Speaker = 1 };
        float[] voice = [0.5f, 0, 0];
        voice[direction] = 0.87f;
        var grouping = new SpeakerClustering([Known(1, [0.8f, 0, 0], 140, null)]);

        var ids = grouping.Assign([[.. Enumerable.Range(0, 20).Select(Varied)], [new SpeakerSample(voice, 60, null)]]);

        Assert.Equal([id], ids[1]);
    }

    [Fact]
    public void A_speakers_stored_centre_is_not_whitened()
    {
        var grouping = new SpeakerClustering([]);

        grouping.Assign([[Anna with { Embedding = [0.96f, 0.28f, 0] }, Anna with { Embedding = [0.96f, -0.28f, 0] }]]);

        Assert.Equal([0.96f, 0, 0], Assert.Single(grouping.Speakers).Centroid, (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void A_strangers_few_words_are_not_given_to_the_nearest_speaker() => Assert.Equal(
        [[2]], new SpeakerClustering([Known(1, [0.8f, 0, 0], 600, null)])
            .Assign([[new SpeakerSample([0.4f, 0.92f, 0], 1, null)]]));

    [Theory]
    [InlineData(0.4f, 1)]
    [InlineData(0.1f, 2)]
    public void A_word_or_two_go_to_a_neighbour_unless_they_are_clearly_a_strangers(float cosine, int id) => Assert.Equal(
        [[1, id]], new SpeakerClustering([])
            .Assign([[Anna, new SpeakerSample([cosine, MathF.Sqrt(1 - (cosine * cosine)), 0], 1, null)]]));

    [Fact]
    public void An_author_names_the_main_voice_unless_a_mark_does()
    {
        var (anna, boris, cyril) = (Anna with { Author = "Anna" }, Boris with { Author = "Anna" }, Cyril with { Author = "Eva" });

        Assert.Equal(["Anna", "Cyril", null], Names([[anna, anna, anna, boris], [cyril, cyril with { Mark = "Cyril" }]]));
    }

    [Fact]
    public void An_author_over_many_voices_names_none() => Assert.Equal(
        [null, null, null], Names([.. new[] { Anna, Boris, Cyril }.Select(voice => new[] { voice with { Author = "Desk" } })]));

    [Fact]
    public void Ten_hours_of_forty_noisy_voices_are_forty_speakers()
    {
        var random = new Random(1);
        float[] Direction() => EmbeddingSmoother.Unit([.. Enumerable.Range(0, 64).Select(_ => random.NextSingle() - 0.5f)]);
        var voices = Enumerable.Range(0, 40).Select(_ => Direction()).ToList();
        var truth = Enumerable.Range(0, 2400).SelectMany(_ => Enumerable.Repeat(random.Next(voices.Count), 3)).ToList();

        var ids = new SpeakerClustering([]).Assign([[.. truth.Select(voice =>
            new SpeakerSample(
                EmbeddingSmoother.Unit([.. voices[voice].Zip(Direction(), (own, noise) => own + (0.6f * noise))]), 5, null))]]);

        Assert.Equal((40, 40), (ids[0].Distinct().Count(), truth.Zip(ids[0]).Distinct().Count()));
    }

    private static IEnumerable<string?> Names(SpeakerSample[][] recordings)
    {
        var grouping = new SpeakerClustering([]);
        grouping.Assign(recordings);
        return grouping.Speakers.Select(voice => voice.Name);
    }

    private static Speaker Known(int id, float[] centroid, double weight, string? name) =>
        new() { Id = id, Centroid = centroid, Weight = weight, Name = name };
}
