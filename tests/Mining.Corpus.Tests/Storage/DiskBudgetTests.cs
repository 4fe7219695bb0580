using Mining.Corpus.Storage;

namespace Mining.Corpus.Tests.Storage;

public sealed class DiskBudgetTests : IDisposable
{
    private static readonly string[] Names = [.. "abc".Select(digit => $"{new string(digit, 64)}.wav")];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_full_folder_takes_no_more_until_a_file_has_been_idle_for_days()
    {
        var budget = new DiskBudget(folder.Root, 250);
        Assert.Equal([true, true, false], Names.Select(name => Keeps(budget, name)));
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);

        File.SetLastWriteTimeUtc(folder[Names[1]], DateTime.UtcNow.AddDays(-3));

        Assert.True(Keeps(new DiskBudget(folder.Root, 250), Names[2]));
        Assert.Equal([true, false, true], Names.Select(name => budget.Use(name) is not null));
    }

    [Fact]
    public void A_file_that_is_not_finished_leaves_nothing_and_gives_its_room_back()
    {
        var budget = new DiskBudget(folder.Root, 100);
        using (var entry = budget.Begin(Names[0]))
        {
            entry.Append(new byte[100]);
        }

        Assert.Empty(Directory.GetFiles(folder.Root));
        Assert.True(Keeps(budget, Names[1]));
    }

    [Fact]
    public void Other_files_in_the_folder_are_left_alone()
    {
        var (budget, own) = (new DiskBudget(folder.Root, 100), folder.Write("interview.wav", "mine"));
        Keeps(budget, Names[0]);

        Assert.Equal([Names[0]], budget.Files().Select(file => file.Name));
        Assert.True(File.Exists(own));
    }

    private static bool Keeps(DiskBudget budget, string name)
    {
        using var entry = budget.Begin(name);
        entry.Append(new byte[40]);
        entry.Append(new byte[60]);
        entry.Keep([1]);
        return budget.Use(name) is not null;
    }
}
