using System.Text.RegularExpressions;
using Mining.Corpus;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Storage;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Yaml;

namespace Mining.Pipeline.Configuration;

/// <summary>Reads <c>mining.yaml</c>, and reports all of its mistakes at once, each with its line.</summary>
internal sealed partial class SettingsReader(string folder)
{
    internal static readonly string[] Keys =
    [
        "version", "language", "sources", "model", "device", "rounds", "max_label_error", "max_minutes_per_speaker",
        "language_identifier", "speaker_model", "contact", "training", "untranscribed", "store", "temporal", "profile",
        "language_models", "trainer", "decoded_audio_gb", "revisit_pages", "deadline",
    ];

    internal static readonly string[] TrainingKeys = ["epochs", "passes", "max_hours", "donors"];
    internal static readonly string[] UntranscribedKeys = ["recordings", "max_label_error"];
    internal static readonly string[] DonorKeys = ["manifest", "language"];
    internal static readonly string[] TemporalKeys = ["namespace", "tls", "api_key", "heartbeat_timeout"];

    public static Settings Read(string path)
    {
        var errors = new InputErrors();
        var root = YamlValue.Parse(LayoutSpace().Replace(TextFile.Read(path), " "), path, errors);
        errors.ThrowIfAny();
        var settings = new SettingsReader(Path.GetDirectoryName(Path.GetFullPath(path))!).ReadSettings(root);
        errors.ThrowIfAny();
        return settings;
    }

    /// <summary>Settings pasted from a web page have no-break spaces where YAML needs plain ones.</summary>
    [GeneratedRegex(@"(?<=^[ \u00a0-]*(\w+:[ \u00a0]*)?)\u00a0", RegexOptions.Multiline)]
    private static partial Regex LayoutSpace();

    private static YamlValue? Required(YamlValue map, Dictionary<string, YamlValue> entries, string key, string example)
    {
        if (!entries.TryGetValue(key, out var entry) && (map.IsMap || map.IsBlank) && !map.Misspells(key))
        {
            map.Complain($"'{key}' is missing. Write, for example, '{key}: {example}'.");
        }

        return entry;
    }

    private static string ReadLanguage(string code)
    {
        try
        {
            return Language.IsProfile(code)
                ? throw new InputException($"'{code}' is a file. Write the code here, and the file after 'profile:'.")
                : Language.Of(code).Code;
        }
        catch (MachineException)
        {
            // Status and export need no espeak-ng. A command that needs it says so itself.
            return code;
        }
    }

    private static TemporalSettings ReadTemporal(Dictionary<string, YamlValue> entries) => new(
        entries.GetValueOrDefault("namespace")?.Trimmed(),
        entries.GetValueOrDefault("tls")?.YesOrNo(),
        entries.GetValueOrDefault("api_key")?.Trimmed())
    {
        HeartbeatTimeout = entries.GetValueOrDefault("heartbeat_timeout") is { } written ? ReadHeartbeatTimeout(written) : null,
    };

    private static TimeSpan? ReadHeartbeatTimeout(YamlValue written)
    {
        var timeout = written.Duration();
        if (timeout < TimeSpan.FromSeconds(1))
        {
            written.Complain("'heartbeat_timeout' is under a second. Write, for example, 'heartbeat_timeout: 2m'.");
        }

        return timeout;
    }

    private static UntranscribedSettings ReadUntranscribed(
        Dictionary<string, YamlValue> entries, UntranscribedSettings usual) => new(
        entries.GetValueOrDefault("recordings")?.Choice<UntranscribedRecordings>() ?? usual.Recordings,
        entries.GetValueOrDefault("max_label_error")?.Percent(most: 50) ?? usual.MaxLabelError);

    private Settings ReadSettings(YamlValue root)
    {
        var entries = root.Map(Keys);
        if (entries.GetValueOrDefault("version")?.WholeNumber(least: 1) is > Settings.Version and var version)
        {
            entries["version"].Complain(
                $"this workspace has version {version}, and this Mining reads {Settings.Version}. Update Mining.");
        }

        // The profile is read by the commands that need it, so that a slip in it does not stop status or export.
        var profile = entries.GetValueOrDefault("profile")?.As(text => UserPath.Resolve(text, folder));
        return new Settings
        {
            Language = Required(root, entries, "language", "cs")
                ?.As<string>(profile is null ? ReadLanguage : Language.OwnCode) ?? "",
            Profile = profile,
            LanguageModels =
            [
                .. (entries.GetValueOrDefault("language_models")?.List() ?? [])
                    .Select(item => item.As(text => UserPath.Resolve(text, folder))).OfType<string>(),
            ],
            Sources = ReadSources(Required(root, entries, "sources", "[https://radio.example/]")),
            Model = entries.GetValueOrDefault("model")?.As(ReadModel) ?? ModelFile.BuiltInName,
            Device = entries.GetValueOrDefault("device")?.Choice<Device>() ?? Device.Auto,
            Rounds = entries.GetValueOrDefault("rounds")?.WholeNumber(least: 0) ?? Settings.DefaultRounds,
            MaxLabelError = entries.GetValueOrDefault("max_label_error")?.Percent(most: 50) ?? Settings.DefaultMaxLabelError,
            MaxMinutesPerSpeaker = entries.GetValueOrDefault("max_minutes_per_speaker")?.PositiveNumber(),
            SpeakerModel = entries.GetValueOrDefault("speaker_model")?.As(text => UserPath.Resolve(text, folder)),
            LanguageIdentifier = entries.GetValueOrDefault("language_identifier")?.As(text => UserPath.Resolve(text, folder)),
            Contact = entries.GetValueOrDefault("contact")?.Trimmed(),
            Training = ReadTraining(entries.GetValueOrDefault("training")?.Map(TrainingKeys) ?? []),
            Trainer = entries.GetValueOrDefault("trainer")?.Trimmed(),
            Untranscribed = ReadUntranscribed(entries.GetValueOrDefault("untranscribed")?.Map(UntranscribedKeys) ?? [], new()),
            Store = entries.GetValueOrDefault("store")?.As(ReadStore),
            DecodedAudioGb =
                entries.GetValueOrDefault("decoded_audio_gb")?.WholeNumber(least: 0) ?? Settings.DefaultDecodedAudioGb,
            RevisitPages = entries.GetValueOrDefault("revisit_pages")?.WholeNumber(least: 2) ?? Settings.DefaultRevisitPages,
            Deadline = entries.GetValueOrDefault("deadline")?.As(Deadline.Checked),
            Temporal = ReadTemporal(entries.GetValueOrDefault("temporal")?.Map(TemporalKeys) ?? []),
        };
    }

    private string ReadStore(string location)
    {
        if (!location.Contains("://", StringComparison.Ordinal))
        {
            return UserPath.Resolve(location, folder);
        }

        try
        {
            BucketAddress.Parse(location);
            return location;
        }
        catch (CorpusException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    private string ReadModel(string model) =>
        model.Equals(ModelFile.BuiltInName, StringComparison.OrdinalIgnoreCase) ? ModelFile.BuiltInName
        : UserPath.IsModelPath(model, folder) ? UserPath.Resolve(model, folder)
        : model;

    private List<Source> ReadSources(YamlValue? list)
    {
        var items = list?.List() ?? [];
        if (items.Count == 0)
        {
            list?.Complain("'sources' is empty. Add a site's address or a folder.");
        }

        return [.. items.Select(item => SourceReader.Read(item, folder)).OfType<Source>().DistinctBy(source => source.Address)];
    }

    private TrainingSettings ReadTraining(Dictionary<string, YamlValue> entries) => new(
        (entries.GetValueOrDefault("epochs") ?? entries.GetValueOrDefault("passes"))?.WholeNumber(least: 1),
        [.. (entries.GetValueOrDefault("donors")?.List() ?? []).Select(ReadDonor)])
    {
        MaxHours = entries.GetValueOrDefault("max_hours")?.PositiveNumber() ?? TrainingSettings.DefaultMaxHours,
    };

    private Donor ReadDonor(YamlValue item)
    {
        var entries = item.Map(DonorKeys);
        return new Donor(
            Required(item, entries, "manifest", "donor/manifest.jsonl")?.As(text => UserPath.Resolve(text, folder)) ?? "",
            Required(item, entries, "language", "en")?.As(ReadLanguage) ?? "");
    }
}
