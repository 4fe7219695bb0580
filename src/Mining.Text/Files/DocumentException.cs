namespace Mining.Text.Files;

/// <summary>A document cannot be used. The message names the cause and the way out, and the catcher adds the place.</summary>
internal sealed class DocumentException(string message, Exception? cause = null) : Exception(message, cause);
