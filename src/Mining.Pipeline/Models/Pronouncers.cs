using System.Collections.Concurrent;
using Mining.Corpus.Storage;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Models;

/// <summary>Keeps each language's pronouncer, and with it the words that espeak-ng has already been asked for.</summary>
internal sealed class Pronouncers(FileStore store)
{
    private readonly ConcurrentDictionary<string, Pronouncer> known = new();

    /// <summary>By a language's code, and the key of its <see cref="StoredProfile"/> if it has one.</summary>
    public Pronouncer Of(string language, string? profile) => known.GetOrAdd(
        profile ?? language, _ => new Pronouncer(profile is null ? Language.Of(language) : StoredProfile.Open(store, profile)));
}
