using Mining.Speech.Speakers;

namespace Mining.Speech.Tests.Speakers;

public sealed class SpeakerGroupingTests
{
    private static readonly VoiceSample Anna = new([1, 0, 0], 60, null);
    private static readonly VoiceSample Boris = new([0, 1, 0], 50, null);
    private static readonly VoiceSample Cyril = new([0, 0, 1], 90, null);

    [Fact]
    public void A_voice_has_one_id_across_recordings() => Assert.Equal(
        [[1, 2, 1], [2]], new SpeakerGrouping([]).Assign([[Anna, Boris, Anna with { Voice = [0.9f, 0.1f, 0.1f] }], [Boris]]));

    [Fact]
    public void A_later_night_keeps_the_ids_and_adds_to_them()
    {
        var firstNight = new SpeakerGrouping([]);
        firstNight.Assign([[Anna, Boris]]);

        Assert.Equal([[3, 2, 1]], new SpeakerGrouping(firstNight.Speakers).Assign([[Cyril, Boris, Anna]]));
    }

    [Theory]
    [InlineData("Anna", 1)]
    [InlineData("Boris", 2)]
    public void The_author_decides_between_two_voices_that_fit_alike(string author, int id)
    {
        var grouping = new SpeakerGrouping([new Voice(1, [1, 0.3f, 0], 60, "Anna"), new Voice(2, [0.3f, 1, 0], 60, "Boris")]);

        Assert.Equal([[id]], grouping.Assign([[new VoiceSample([1, 1, 0], 30, author)]]));
    }

    [Fact]
    public void The_author_does_not_make_one_speaker_of_two_voices() =>
        Assert.Equal(
            [[1], [2]], new SpeakerGrouping([]).Assign([[Anna with { Author = "Desk" }], [Boris with { Author = "Desk" }]]));
}
