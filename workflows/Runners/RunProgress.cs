using System.Text.Json.Serialization;

namespace Mining.Workflows.Runners;

/// <summary>How far a task has come.</summary>
internal sealed record TaskProgress(string Title, long Done, long Total);

/// <summary>What a run has to show. It passes from workflow to workflow, so it keeps only the latest messages.</summary>
/// <param name="Tasks">One for each title.</param>
/// <param name="Told">How many messages there have been.</param>
internal sealed record RunProgress(
    [property: JsonPropertyName("Tallies")] IReadOnlyList<TaskProgress> Tasks, IReadOnlyList<string> Messages, long Told)
{
    public const string Query = "progress";

    public const int MostMessages = 50;

    public static RunProgress None { get; } = new([], [], 0);

    public TaskProgress TaskOf(string title) =>
        Tasks.FirstOrDefault(task => task.Title == title) ?? new TaskProgress(title, 0, 0);

    public RunProgress Count(string title, long done, long total)
    {
        var before = TaskOf(title);
        var now = new TaskProgress(title, before.Done + done, before.Total + total);
        return now.Total == 0 ? this : this with { Tasks = [.. Tasks.Where(task => task.Title != title), now] };
    }

    public RunProgress Tell(IReadOnlyList<string> messages) =>
        this with { Messages = [.. Messages.Concat(messages).TakeLast(MostMessages)], Told = Told + messages.Count };

    /// <summary>Adds what a child workflow did between two states, while others may have gone on beside it.</summary>
    public RunProgress With(RunProgress given, RunProgress returned) => returned.Tasks.Aggregate(
        Tell([.. returned.MessagesAfter(given.Told)]),
        (sum, task) =>
            sum.Count(task.Title, task.Done - given.TaskOf(task.Title).Done, task.Total - given.TaskOf(task.Title).Total));

    private IEnumerable<string> MessagesAfter(long shown) => Messages.TakeLast((int)Math.Clamp(Told - shown, 0, MostMessages));
}
