namespace Mining.Text.Tests.Speaking;

public sealed class SpokenFormTests
{
    // A row is a code, a sentence, and a pattern of its right readings. The readings are model-labelled.
    private static readonly ILookup<string, string[]> Sentences = File
        .ReadLines(Path.Combine(AppContext.BaseDirectory, "Speaking", "sentences.tsv"))
        .Select(line => line.Split('\t')).ToLookup(row => row[0]);

    public static TheoryData<string> Codes => [.. Sentences.Select(rows => rows.Key)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void Sentences_with_numbers_money_and_percentages_are_read_as_people_say_them(string code) => Assert.All(
        Sentences[code],
        row => Assert.Matches(
            $"^(?:{row[2]})$", string.Join(' ', Language.Of(code).Read(row[1]).SelectMany(token => token.Readings.Take(1)))));
}
