namespace Mining.Web.Tests.Fetching;

/// <summary>A clock on which every wait passes at once, except <see cref="Long"/> ones, which end only when told.</summary>
internal sealed class JumpingClock : TimeProvider
{
    internal static readonly TimeSpan Long = TimeSpan.FromDays(1);

    private long ticks;
    private ITimer? lastLongWait;

    internal TimeSpan Elapsed => TimeSpan.FromTicks(GetTimestamp());

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Interlocked.Read(ref ticks);

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch + Elapsed;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (dueTime >= Long)
        {
            return lastLongWait = System.CreateTimer(callback, state, dueTime, period);
        }

        Advance(dueTime);
        return System.CreateTimer(callback, state, TimeSpan.Zero, period);
    }

    internal void Advance(TimeSpan time) => Interlocked.Add(ref ticks, time.Ticks);

    internal void EndLongWait() => lastLongWait?.Change(TimeSpan.Zero, Timeout.InfiniteTimeSpan);
}
