namespace Mining.Pipeline.Activities;

/// <summary>An item is left to a later run, as this one has reached a limit. It has neither failed nor succeeded.</summary>
internal sealed class PostponedException() : OperationCanceledException("It is left to the next run.");
