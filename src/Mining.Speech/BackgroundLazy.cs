namespace Mining.Speech;

/// <summary>A lazy value that starts at once, so that the first audio is scored while the words are pronounced.</summary>
internal static class BackgroundLazy
{
    /// <summary>Starts on a thread of its own. Whoever needs the value waits for it, and after a failure tries again.</summary>
    public static Lazy<T> Start<T>(Func<T> make)
    {
        var first = Task.Factory.StartNew(make, TaskCreationOptions.LongRunning);
        return new(Wait, LazyThreadSafetyMode.PublicationOnly);

        T Wait()
        {
            using var waiting = Liveness.Allow(TimeSpan.FromMinutes(30));
            return first.IsFaulted ? make() : first.GetAwaiter().GetResult();
        }
    }
}
