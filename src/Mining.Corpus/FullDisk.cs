using Microsoft.Data.Sqlite;

namespace Mining.Corpus;

/// <summary>Knows the errors that a full disk or a used-up quota gives.</summary>
public static class FullDisk
{
    public static bool Caused(Exception error) => error
        is IOException { HResult: 28 or 122 or unchecked((int)0x80070070) } // ENOSPC, EDQUOT, ERROR_DISK_FULL
        or SqliteException { SqliteErrorCode: 13 } // SQLITE_FULL
        or SqliteException { SqliteExtendedErrorCode: 4874 }; // SQLITE_IOERR_SHMSIZE: no room for the log's index
}
