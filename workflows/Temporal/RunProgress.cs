namespace Mining.Workflows.Temporal;

/// <summary>How far a task has come.</summary>
internal sealed record Tally(string Title, long Done, long Total);

/// <summary>What a run has to show. It passes from workflow to workflow, so it keeps only the latest messages.</summary>
/// <param name="Tallies">One for each title.</param>
/// <param name="Messages">The latest messages.</param>
/// <param name="Told">How many messages there have been.</param>
internal sealed record RunProgress(IReadOnlyList<Tally> Tallies, IReadOnlyList<string> Messages, long Told)
{
    public const int MostMessages = 50;

    public static RunProgress None { get; } = new([], [], 0);

    public Tally TallyOf(string title) => Tallies.FirstOrDefault(tally => tally.Title == title) ?? new Tally(title, 0, 0);

    public RunProgress Count(string title, long done, long total)
    {
        var before = TallyOf(title);
        var now = new Tally(title, before.Done + done, before.Total + total);
        return now.Total == 0 ? this : this with { Tallies = [.. Tallies.Where(tally => tally.Title != title), now] };
    }

    public RunProgress Tell(IReadOnlyList<string> messages) =>
        this with { Messages = [.. Messages.Concat(messages).TakeLast(MostMessages)], Told = Told + messages.Count };

    public IEnumerable<string> MessagesAfter(long shown) => Messages.TakeLast((int)Math.Clamp(Told - shown, 0, MostMessages));
}
