using Mining.Text.Pronunciation;

namespace Mining.Text.Tests.Pronunciation;

public sealed class PhoneSetTests
{
    [Theory]
    [InlineData("ɓ", "b")]
    [InlineData("ǀ", "t")]
    [InlineData("kʼ", "k")]
    [InlineData("ʐ", "ʒ")]
    [InlineData("œ", "ø")]
    [InlineData("ɴ", "ŋ")]
    public void A_phone_outside_the_worlds_set_falls_back_by_its_features(string phone, string nearest) =>
        Assert.Equal(nearest, PhoneSet.World.Phones[PhoneSet.World.LabelOf(phone) - 1]);

    [Fact]
    public void A_set_leaves_tones_out_unless_it_has_some()
    {
        string[] word = ["m", "a", "˧˥"];

        Assert.Equal([1, 2], new PhoneSet(["m", "a"]).LabelsOf(word));
        Assert.Equal([1, 2, 4], new PhoneSet(["m", "a", "˥˩", "˨˥"]).LabelsOf(word));
    }

    [Fact]
    public void A_languages_inventory_lacks_the_phones_of_a_foreign_name_and_takes_them_as_allophones()
    {
        var spoken = Enumerable.Repeat<string[]>(["t", "a", "s", "eː"], 500).SelectMany(phones => phones).Append("θ");

        var inventory = PhoneSet.World.InventoryOf(spoken);

        Assert.Equal(["a", "e", "t", "s"], inventory.Phones);
        Assert.Equal(inventory.LabelsOf(["s", "e"]), inventory.LabelsOf(["θ", "ɛ"]));
        Assert.Same(PhoneSet.World, PhoneSet.World.InventoryOf(spoken.Take(40)));
    }
}
