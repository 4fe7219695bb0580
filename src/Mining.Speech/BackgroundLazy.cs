namespace Mining.Speech;

/// <summary>Lets the first audio be decoded and heard while the words are pronounced.</summary>
internal static class BackgroundLazy
{
    /// <summary>Starts on a thread of its own. Whoever needs the value waits for it, and after a failure tries again.</summary>
    public static Lazy<T> Start<T>(Func<T> make)
    {
        var first = Task.Factory.StartNew(make, TaskCreationOptions.LongRunning);
        return new(() => first.IsFaulted ? make() : first.GetAwaiter().GetResult(), LazyThreadSafetyMode.PublicationOnly);
    }
}
