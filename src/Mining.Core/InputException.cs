namespace Mining.Core;

/// <summary>Something that the user gave cannot be used. The message names the place, the cause and the way out.</summary>
public class InputException(string message, Exception? cause = null) : Exception(message, cause);
