namespace Mining.Corpus;

/// <summary>A catalogue or an export folder cannot be used. The message names the place, the cause and the way out.</summary>
public sealed class CorpusException(string message, Exception? cause = null) : Exception(message, cause);
