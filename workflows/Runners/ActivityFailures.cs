using Mining.Corpus;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Download;
using Mining.Pipeline.Execution;
using Temporalio.Exceptions;

namespace Mining.Workflows.Runners;

/// <summary>
/// Carries an activity's error through Temporal, and keeps what it means: for the item, the run and the exit code.
/// </summary>
internal static class ActivityFailures
{
    private const string OfTheMachine = "machine";
    private const string OfTheInput = "input";
    private const string OfTheStep = "step";
    private const string Postponed = "postponed";
    private const int LongestMessage = 2000;

    /// <summary>Lets <see cref="DownloadRetryPolicy"/> decide whether Temporal tries again, and when.</summary>
    /// <param name="attempt">Counted from 1, without those that died with their worker.</param>
    /// <param name="isOutage">Whether the fault is to be outlasted. The worker has then waited already.</param>
    public static ApplicationFailureException ForTemporal(Exception thrown, int attempt, bool isOutage = false)
    {
        var error = RunFaults.Unwrapped(thrown);
        var wait = isOutage ? DownloadRetryPolicy.FirstWait : DownloadRetryPolicy.WaitAfter(attempt, error);
        var type = RunFaults.Include(error) ? OfTheMachine
            : error is PostponedException ? Postponed
            : error is InputException or CorpusException ? OfTheInput
            : OfTheStep;
        var message = FullDisk.Caused(error) ? $"The disk is full ({error.Message.TrimEnd('.')}). Make room." : error.Message;
        return new ApplicationFailureException(
            Shortened(message), error, type, nonRetryable: wait is null, details: [attempt], nextRetryDelay: wait);
    }

    public static bool IsPostponed(ActivityFailureException error) =>
        error.InnerException is ApplicationFailureException { ErrorType: Postponed };

    /// <summary>
    /// Whether the last failure of an activity that is still pending was a fault of its worker or of the store.
    /// </summary>
    public static bool IsOutage(Temporalio.Api.Failure.V1.Failure? last) => last?.ApplicationFailureInfo?.Type == OfTheMachine;

    public static string Shortened(string message) =>
        message.Length > LongestMessage ? $"{message[..LongestMessage]}..." : message;

    public static bool EndsTheRun(ActivityFailureException error) =>
        error.InnerException is CanceledFailureException or ApplicationFailureException { ErrorType: OfTheMachine };

    /// <summary>An item's failure. One that no step reported, such as a time-out, came after all attempts.</summary>
    public static Failure Of(ActivityFailureException error, string item, int allAttempts) => new(
        error.ActivityType,
        item,
        CauseOf(error),
        error.InnerException is ApplicationFailureException { Details: { Count: 1 } details }
            ? details.ElementAt<int>(0)
            : allAttempts);

    /// <summary>The error that the embedded runner would have ended with.</summary>
    public static Exception ForUser(Exception failed)
    {
        var error = failed;
        while (error is WorkflowFailedException or ChildWorkflowFailureException)
        {
            error = error.InnerException;
        }

        return error switch
        {
            CanceledFailureException or TerminatedFailureException or { InnerException: CanceledFailureException } =>
                new IOException("The run was stopped on the server. Finished work is kept: run the same command to go on."),
            ActivityFailureException { InnerException: ApplicationFailureException { ErrorType: OfTheInput } input } =>
                new InputException(input.Message, failed),
            ActivityFailureException step => new IOException($"The step '{step.ActivityType}' failed: {CauseOf(step)}", failed),
            _ => new IOException($"The run failed: {error?.Message}", failed),
        };
    }

    private static string CauseOf(ActivityFailureException error) => error.InnerException is TimeoutFailureException
        ? "It showed no progress, or its worker died, at every attempt."
        : error.InnerException?.Message ?? error.Message;
}
