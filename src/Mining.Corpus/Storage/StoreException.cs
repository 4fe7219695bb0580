namespace Mining.Corpus.Storage;

/// <summary>The file store cannot be used at all, which is no fault of the item at hand.</summary>
public sealed class StoreException(string message, Exception? cause = null) : IOException(message, cause)
{
    /// <summary>Whether it may end by itself, as an outage does and a wrong password does not.</summary>
    public bool IsTransient { get; init; }
}
