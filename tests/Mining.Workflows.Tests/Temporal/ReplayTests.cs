using System.Text;
using System.Text.RegularExpressions;
using Mining.Pipeline.Tests;
using Mining.Workflows.Temporal;
using Temporalio.Workflows;

namespace Mining.Workflows.Tests.Temporal;

public sealed class ReplayTests : IDisposable
{
    private static readonly string Recorded = Path.Combine(AppContext.BaseDirectory, "Temporal", "Histories");

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Workflows => [.. Workers.WorkflowClasses.Select(type => WorkflowDefinition.Create(type).Name!)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Workflows))]
    public async Task The_recorded_history_of_each_workflow_replays(string workflow) =>
        Assert.Null(await Read(PathOf(workflow)).DisagreementAsync(default));

    [Theory]
    [MemberData(nameof(Workflows))]
    public void A_recorded_history_holds_no_path_no_machines_name_and_no_article(string workflow)
    {
        var json = File.ReadAllText(PathOf(workflow));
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

    [Theory]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"events": 3}""")]
    public void A_file_that_is_no_history_is_wrong_input(string text) =>
        Assert.Throws<InputException>(() => Read(folder.Write("other.json", text)));

    private static string PathOf(string workflow) => Path.Combine(Recorded, $"{workflow}.json");

    private static RecordedHistory Read(string path) => Histories.Read(path).Single();
}
