using Microsoft.Extensions.DependencyInjection;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Tests;
using Mining.Pipeline.Train;
using Mining.Pipeline.Workspaces;
using Mining.Training;
using Mining.Workflows.Runners;
using Mining.Workflows.Temporal;

namespace Mining.Workflows.Tests.Temporal;

public sealed class WorkplaceTests : IDisposable
{
    private readonly WorkspaceRun run = new("http://radio.test/");
    private readonly TemporaryFolder elsewhere = new();

    public void Dispose()
    {
        run.Dispose();
        elsewhere.Dispose();
    }

    [Fact]
    public async Task A_workspace_has_one_name_by_any_path_and_its_copy_has_another()
    {
        var own = await NameAsync(run.Workspace.Folder);
        foreach (var name in new[] { Workspace.SettingsName, "temporal.id" })
        {
            elsewhere.Write(name, File.ReadAllText(Path.Combine(run.Workspace.Folder, name)));
        }

        Assert.NotEqual(own, await NameAsync(elsewhere.Root));
        Assert.Equal(own, await NameAsync($"{Directory.CreateSymbolicLink(elsewhere["link"], run.Workspace.Folder).FullName}/"));
    }

    [Fact]
    public async Task A_worker_reads_the_settings_again_once_they_have_changed()
    {
        using var shared = new SharedWorkspace(run.Workspace.Folder);
        Assert.Null(await EpochsAsync(shared));

        File.AppendAllText(Path.Combine(run.Workspace.Folder, Workspace.SettingsName), "\ntraining:\n  passes: 2\n");

        Assert.Equal(2, await EpochsAsync(shared));
    }

    [Fact]
    public async Task A_step_waits_until_an_embedded_run_has_left_the_workspace()
    {
        using var shared = new SharedWorkspace(run.Workspace.Folder);
        Task<ServicesLease> step;
        using (run.Workspace.Lock())
        {
            step = shared.LeaseAsync(run, default);
            Assert.StartsWith("Waiting for a run without Temporal", Assert.Single(run.Messages));
        }

        using var lease = await step;
        Assert.Contains("busy", Assert.Throws<IOException>(run.Workspace.Lock).Message);
    }

    [Fact]
    public void A_password_in_a_sources_address_is_kept_out_of_histories()
    {
        using var secret = new WorkspaceRun("http://user:open-sesame@radio.test/");

        var error = Assert.Throws<InputException>(() => SharedWorkspace.RefusePasswords(secret.Workspace));

        Assert.DoesNotContain("open-sesame", error.Message);
    }

    [Fact]
    public void A_donors_speech_reaches_a_trainer_through_the_store()
    {
        elsewhere.Write("tone.wav", Samples.Tone(440));
        var manifest = elsewhere.Write("donor.jsonl", """{"audio_filepath": "tone.wav", "text": "good morning"}""");

        var stored = StoredDonor.Put(new Donor(manifest, "en"), run.Workspace.Store, run);

        var direct = Assert.Single(ManifestClips.Load(manifest, "en", run.Tell));
        var clip = Assert.Single(stored.Read(run.Workspace.Store));
        Assert.Equal(direct.Samples(), clip.Samples());
        Assert.Equal(direct.Phones, clip.Phones);
        Assert.Equal(direct.Language, clip.Language);
    }

    private async Task<int?> EpochsAsync(SharedWorkspace shared)
    {
        using var lease = await shared.LeaseAsync(run, default);
        using var scope = lease.Services.BeginScope(run, default);
        return scope.ServiceProvider.GetRequiredService<Settings>().Training.Epochs;
    }

    private static async Task<string> NameAsync(string folder)
    {
        using var workspace = Workspace.Open(folder);
        return (await TaskQueues.OfAsync(workspace, default)).Name;
    }
}
