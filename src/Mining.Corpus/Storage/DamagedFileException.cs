namespace Mining.Corpus.Storage;

/// <summary>One stored file is missing, or its bytes do not have their hash. The rest of the store can be used.</summary>
public sealed class DamagedFileException(string key, string location)
    : IOException($"The stored file {key} in {location} is missing or damaged.")
{
    public string Key => key;
}
