namespace Mining.Pipeline.Activities;

/// <summary>Shows a run to whoever watches it. Any thread may call.</summary>
public interface IRunProgress
{
    /// <summary>How far a task has come. Its total may grow.</summary>
    void Report(string title, long done, long total);

    /// <summary>One line that the user should read.</summary>
    void Tell(string message);
}
