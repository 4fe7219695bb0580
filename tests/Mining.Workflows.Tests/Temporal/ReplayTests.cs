using System.Text;
using System.Text.RegularExpressions;
using Mining.Pipeline.Maintenance;
using Mining.Pipeline.Tests;
using Mining.Workflows.Runners;
using Mining.Workflows.Temporal;
using Temporalio.Workflows;

namespace Mining.Workflows.Tests.Temporal;

/// <summary>The histories are those of release dba0dcb, and are never recorded again. Those in Patched are newer.</summary>
public sealed class ReplayTests : IDisposable
{
    private static readonly string Recorded = Path.Combine(AppContext.BaseDirectory, "Temporal", "Histories");

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Workflows =>
        [.. Workers.WorkflowClasses.Select(type => WorkflowDefinition.Create(type).Name!)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Workflows))]
    public async Task The_recorded_history_of_each_workflow_replays(string workflow) =>
        Assert.Null(await Read(PathOf(workflow)).DisagreementAsync(default));

    [Theory]
    [MemberData(nameof(Workflows))]
    public void A_recorded_history_holds_no_path_no_machines_name_and_no_article(string workflow)
    {
        var json = File.ReadAllText(PathOf(workflow)) + File.ReadAllText(PathOf($"Patched/{workflow}"));
        var payloads = Regex.Matches(json, "\"data\": \"([^\"]*)\"")
            .Select(data => Encoding.UTF8.GetString(Convert.FromBase64String(data.Groups[1].Value)));

        Assert.All(payloads.Append(json), text => Assert.DoesNotMatch(@"[ ""]/\w+/|file:|\.cs:|\w@\w|harbour", text));
    }

    [Fact]
    public async Task A_history_with_other_steps_is_found_to_differ()
    {
        var changed = folder.Write("round.json", File.ReadAllText(PathOf("round")).Replace("\"speakers\"", "\"voices\""));

        Assert.Contains("voices", await Read(changed).DisagreementAsync(default));
    }

    [Theory]
    [MemberData(nameof(Workflows))]
    public async Task A_history_with_every_patch_replays(string workflow) =>
        Assert.Null(await Read(PathOf($"Patched/{workflow}")).DisagreementAsync(default));

    [Fact]
    public async Task An_added_activity_breaks_a_recorded_history_unless_it_is_behind_a_patch()
    {
        Assert.Null(await Read(PathOf("round")).DisagreementAsync(default, [typeof(PatchedRound)]));
        Assert.Contains("sweep-store", await Read(PathOf("round")).DisagreementAsync(default, [typeof(UnpatchedRound)]));
    }

    [Fact]
    public void A_failed_activity_is_listed_with_its_item_and_cause()
    {
        var failed = Assert.Single(Read(PathOf("crawl")).Activities(), activity => activity.Outcome != "done");

        Assert.Equal("download", failed.Step);
        Assert.EndsWith("/missing.wav", failed.Item);
        Assert.Contains("404", failed.Outcome);
    }

    [Fact]
    public async Task An_activity_runs_again_with_its_recorded_input()
    {
        using var run = new WorkspaceRun(folder.Root);
        var history = Read(PathOf("crawl"));
        var recording = history.Activities().Single(activity => activity.Step == "record-failures");

        await history.RunAgainAsync(recording.Event, run.Scope);

        Assert.EndsWith("/missing.wav", Assert.Single(run.Catalogue.Failures.All()).Item);
    }

    [Fact]
    public async Task An_activity_whose_input_was_null_is_listed_and_runs_again()
    {
        using var run = new WorkspaceRun(folder.Root);
        var history = Read(PathOf("Patched/run"));

        var deadline = history.Activities().Single(activity => activity.Step == "set-deadline");

        Assert.Equal("null", await history.RunAgainAsync(deadline.Event, run.Scope));
    }

    [Theory]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"events": 3}""")]
    public void A_file_that_is_no_history_is_wrong_input(string text) =>
        Assert.Throws<InputException>(() => Read(folder.Write("other.json", text)));

    internal static string PathOf(string workflow) => Path.Combine(Recorded, $"{workflow}.json");

    private static RecordedHistory Read(string path) => Histories.Read(path).Single();

    [Workflow("round")]
    internal sealed class PatchedRound : SteppedWorkflow<RoundState>
    {
        [WorkflowRun]
        public Task<RunProgress> RunAsync(WorkflowInput<RoundState> input) => RunOnTemporalAsync(input);

        public override Task<RoundState?> StepAsync(IRunner runner, RoundState state) =>
            (runner.Patched("sweep-first") ? new UnpatchedRound() : (SteppedWorkflow<RoundState>)new RoundWorkflow())
                .StepAsync(runner, state);
    }

    [Workflow("round")]
    internal sealed class UnpatchedRound : SteppedWorkflow<RoundState>
    {
        [WorkflowRun]
        public Task<RunProgress> RunAsync(WorkflowInput<RoundState> input) => RunOnTemporalAsync(input);

        public override async Task<RoundState?> StepAsync(IRunner runner, RoundState state)
        {
            await runner.RunAsync((MaintenanceActivities maintenance) => maintenance.SweepStore());
            return await new RoundWorkflow().StepAsync(runner, state);
        }
    }
}
