using Mining.Corpus.Storage;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;

namespace Mining.Pipeline.Tests.Maintenance;

public sealed class BackupTests : MinedSiteTest
{
    [Fact]
    public async Task Each_backup_during_a_run_is_a_whole_workspace_and_the_last_has_its_corpus_and_verdicts()
    {
        await MineAndReviewAsync();
        Publish("c", Third);
        Site.Put("", Samples.Listing("a.html", "b.html", "c.html"));
        var night = Task.Run(NightAsync);

        do
        {
            Assert.Empty(Write().Damaged);
            using var copy = Workspace.Open(Folder["backup"]);
            copy.Catalogue.CheckIntegrity();
            Assert.All(copy.Catalogue.Recordings.All(), recording => Assert.True(copy.Store.IsIntact(recording.Hash)));
        }
        while (!night.IsCompleted);

        await night;
        Write();
        using var last = Workspace.Open(Folder["backup"]);
        Assert.Equal((3, 0), (last.Catalogue.Recordings.All().Count, Write().Copied));
        Assert.Equal(Catalogue.Segments.Count(), last.Catalogue.Segments.Count());
        Assert.Single(last.Catalogue.Segments.Of(-1));
        Assert.Equal(Run.Workspace.ModelOf(0).Hash, last.ModelOf(0).Hash);
    }

    [Fact]
    public async Task A_backup_of_a_workspace_with_a_store_elsewhere_uses_its_own()
    {
        Run.Reopen("language: en", $"store: '{Folder["elsewhere"]}' # a large disk\nlanguage: en");
        await NightAsync();

        Write();

        using var copy = Workspace.Open(Folder["backup"]);
        Assert.Equal(Folder["backup/store"], copy.Store.Location);
    }

    [Fact]
    public async Task A_damaged_file_is_named_and_never_copied()
    {
        await NightAsync();
        var recording = Catalogue.Recordings.All()[0].Hash;
        File.WriteAllText(Store.PathOf(recording), "damaged");

        Assert.Equal([recording], Write().Damaged);
    }

    [Fact]
    public void A_folder_with_other_files_is_refused()
    {
        var own = Folder.Write("backup/mining.yaml", "mine");

        Assert.Throws<InputException>(Write);
        Assert.Equal([own], Directory.GetFileSystemEntries(Folder["backup"]));
    }

    private BackupResult Write() => Backup.Write(Run.Workspace, Folder["backup"], Run, default);
}
