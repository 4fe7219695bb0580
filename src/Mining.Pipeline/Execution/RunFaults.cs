using System.Data.Common;
using Microsoft.Data.Sqlite;
using Mining.Corpus;
using Mining.Corpus.Storage;

namespace Mining.Pipeline.Execution;

/// <summary>Tells the faults of a run, which would hit every item, from those of one item.</summary>
internal static class RunFaults
{
    private const int TooManyOpenFiles = 24;
    private const int ReadOnlyFileSystem = 30;

    /// <summary>Such as a missing program, a model that does not load, a broken catalogue, a lost store or a full disk.</summary>
    public static bool Include(Exception error) => Unwrapped(error) is var cause
        && (cause is MachineException or DbException or OutOfMemoryException or StoreException
            or IOException { HResult: TooManyOpenFiles or ReadOnlyFileSystem } || FullDisk.Caused(cause));

    /// <summary>Whether it may end by itself, or spare another worker.</summary>
    public static bool IsTransient(Exception error) => Unwrapped(error) is var cause
        && (cause is StoreException { IsTransient: true } or OutOfMemoryException or IOException { HResult: TooManyOpenFiles }
            or SqliteException { SqliteErrorCode: 5 or 6 } // SQLITE_BUSY, SQLITE_LOCKED
            || FullDisk.Caused(cause));

    /// <summary>The error itself, where parallel work has wrapped it.</summary>
    public static Exception Unwrapped(Exception error) => (error as AggregateException)?.Flatten().InnerException ?? error;
}
