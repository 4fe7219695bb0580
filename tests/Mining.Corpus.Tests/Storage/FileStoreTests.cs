using Mining.Corpus.Storage;

namespace Mining.Corpus.Tests.Storage;

public sealed class FileStoreTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private FileStore Store => new(folder.Root);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_lies_in_the_shard_of_its_key()
    {
        Store.Write("9f2c.onnx", file => file.Write("model"u8));

        Assert.Equal("model", File.ReadAllText(folder["9f/9f2c.onnx"]));
    }

    [Fact]
    public void A_write_that_fails_leaves_nothing()
    {
        Assert.Throws<IOException>(() => Store.Write("9f2c", _ => throw new IOException("disk full")));

        Assert.Empty(Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Files_of_others_in_its_folder_are_neither_listed_nor_discarded()
    {
        string[] others = [folder.Write("drafts/letter.txt", ""), folder.Write("ab/about.json", "")];
        File.WriteAllText(Store.NewDraft().Path, "left by a kill");

        Store.DiscardDrafts();

        Assert.Empty(Store.List());
        Assert.Equal(others.Order(), Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Order());
    }

    [Fact]
    public void A_path_is_no_key() => Assert.Throws<ArgumentException>(() => Store.PathOf("models/seed"));
}
