namespace Mining.Pipeline.Activities;

/// <summary>
/// Marks a class of activities with their task queue. An activity may be run again with no harm. Its input and output are small
/// records that survive JSON: keys and addresses, never audio or text.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OnQueueAttribute(QueueKind kind) : Attribute
{
    public QueueKind Kind => kind;
}

/// <summary>An activity's limits, where they are not the defaults.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ActivityLimitsAttribute : Attribute
{
    public const int OnePerCore = 0;

    /// <summary>How long one attempt may take, on either runner.</summary>
    public double TimeoutHours { get; init; } = 6;

    /// <summary>How many items of one <see cref="IWorkItem.Group"/> a process works on at once.</summary>
    public int Parallelism { get; init; } = 1;

    /// <summary>
    /// Whether it takes a list of items and a progress title, and itself retries, logs and records the failures of each.
    /// </summary>
    public bool IsBatch { get; init; }
}
