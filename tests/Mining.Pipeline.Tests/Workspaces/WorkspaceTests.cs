using Mining.Corpus.Storage;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.Tests.Workspaces;

public sealed class WorkspaceTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("tapes: 100% #1 %41 ž?")]
    [InlineData("mine/tapes")]
    public void A_new_workspace_finds_the_folder_that_it_was_given(string name)
    {
        Directory.CreateDirectory(folder[name]);
        Workspace.Create(folder["mine"], "en", [Path.GetRelativePath(Environment.CurrentDirectory, folder[name])]);

        using var workspace = Workspace.Open(folder["mine"]);
        Assert.Equal(folder[name], FileAddress.ToPath(Assert.Single(workspace.Settings.Sources).Address));
    }

    [Fact]
    public void Settings_are_never_overwritten()
    {
        var path = folder.Write("mining.yaml", "mine");

        Assert.Throws<InputException>(() => Workspace.Create(folder.Root, "en", ["http://radio.test/"]));
        Assert.Equal("mine", File.ReadAllText(path));
    }

    [Fact]
    public void A_store_that_is_lost_before_the_first_recording_is_not_made_anew()
    {
        Workspace.Create(folder.Root, "en", ["http://radio.test/"]);
        using (var first = Workspace.Open(folder.Root))
        {
            first.Store.Write("seed.onnx", file => file.Write("weights"u8));
            first.Catalogue.Rounds.Save(new Round { Number = 0, ModelKey = "seed.onnx" });
        }

        Directory.Move(folder["store"], folder["away"]);
        using var second = Workspace.Open(folder.Root);

        Assert.Contains("has gone", Assert.Throws<StoreException>(second.Store.NewDraft).Message);
        Assert.False(Directory.Exists(folder["store"]));
    }

    [Fact]
    public void A_second_run_is_told_that_the_workspace_is_busy_until_the_first_ends()
    {
        Workspace.Create(folder.Root, "en", ["http://radio.test/"]);
        using var first = Workspace.Open(folder.Root);
        using var second = Workspace.Open(folder.Root);

        using (first.Lock())
        {
            Assert.Contains("busy", Assert.Throws<IOException>(second.Lock).Message);
        }

        second.Lock().Dispose();
    }
}
