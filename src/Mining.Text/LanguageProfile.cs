using Mining.Text.Numbers;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace Mining.Text;

/// <summary>What a file of config/languages adds to espeak-ng and ICU. Every key is optional, and so is the file.</summary>
internal sealed record LanguageProfile
{
    /// <summary>The espeak-ng voices whose pronunciations count, the main one first.</summary>
    public string[] Voices { get; init; } = [];

    public NumberProfile Numbers { get; init; } = new();

    /// <summary>The built-in profile of a language, or an empty one.</summary>
    public static LanguageProfile Of(string code)
    {
        using var stream = typeof(LanguageProfile).Assembly.GetManifestResourceStream($"languages/{code}.yaml");
        if (stream is null)
        {
            return new();
        }

        using var reader = new StreamReader(stream);
        return new DeserializerBuilder()
            .WithNamingConvention(UnderscoredNamingConvention.Instance)
            .Build()
            .Deserialize<LanguageProfile>(reader);
    }
}
