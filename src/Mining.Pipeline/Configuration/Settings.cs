using Mining.Corpus.Cataloguing;
using Mining.Speech.Models;
using Mining.Text;

namespace Mining.Pipeline.Configuration;

/// <summary>What <c>mining.yaml</c> says. Paths are absolute.</summary>
public sealed record Settings
{
    /// <summary>The version of the workspace's format that this program reads and writes.</summary>
    public const int Version = 1;

    public const int DefaultRounds = 3;

    public const int DefaultMaxLabelError = 1;

    public const int DefaultDecodedAudioGb = 10;

    public const int DefaultRevisitPages = 300;

    /// <summary>The code. It may be made up, so the language itself comes from <see cref="OwnLanguage"/>.</summary>
    public required string Language { get; init; }

    /// <summary>The path of the workspace's own language profile.</summary>
    public string? Profile { get; init; }

    /// <summary>The paths of ARPA files that recognition mixes with the sources' own models.</summary>
    public IReadOnlyList<string> LanguageModels { get; init; } = [];

    public required IReadOnlyList<Source> Sources { get; init; }

    /// <summary>The seed: a model's name or path.</summary>
    public string Model { get; init; } = ModelFile.BuiltInName;

    public Device Device { get; init; } = Device.Auto;

    /// <summary>The most rounds that are trained in a row on the same recordings.</summary>
    public int Rounds { get; init; } = DefaultRounds;

    /// <summary>The most word errors that accepted labels may be estimated to hold, in percent.</summary>
    public double MaxLabelError { get; init; } = DefaultMaxLabelError;

    /// <summary>The most speech of one speaker that training and exports take. Null is no cap.</summary>
    public double? MaxMinutesPerSpeaker { get; init; }

    /// <summary>The path of a user's ONNX speaker embedding, in place of the built-in one.</summary>
    public string? SpeakerModel { get; init; }

    /// <summary>The path of a spoken-language identifier. With none, no speech is kept out as foreign.</summary>
    public string? LanguageIdentifier { get; init; }

    /// <summary>Where a site's owner can reach whoever is crawling.</summary>
    public string? Contact { get; init; }

    public TrainingSettings Training { get; init; } = new(null, []);

    /// <summary>A shell command that trains each round's models in place of our own trainer.</summary>
    public string? Trainer { get; init; }

    public UntranscribedSettings Untranscribed { get; init; } = new();

    /// <summary>The file store: a folder or an S3 address. Null means <c>store</c> in the workspace.</summary>
    public string? Store { get; init; }

    /// <summary>The disk that decoded copies of recordings may take.</summary>
    public int DecodedAudioGb { get; init; } = DefaultDecodedAudioGb;

    /// <summary>How many of a source's known pages a crawl asks for again, beside its feeds and sitemaps.</summary>
    public int RevisitPages { get; init; } = DefaultRevisitPages;

    /// <summary>When each run stops, as <see cref="Configuration.Deadline"/> reads it. Null lets it finish.</summary>
    public string? Deadline { get; init; }

    public TemporalSettings Temporal { get; init; } = new();

    /// <summary>The language, with the profile as its file is now.</summary>
    /// <exception cref="InputException">The profile is missing or wrong.</exception>
    public Language OwnLanguage() => Text.Language.Of(Language, Profile);
}

/// <param name="Epochs">Training epochs in each round. Null leaves it to the trainer.</param>
/// <param name="Donors">Labelled speech to mix in.</param>
public sealed record TrainingSettings(int? Epochs, IReadOnlyList<Donor> Donors)
{
    public const int DefaultMaxHours = 20;

    /// <summary>The most accepted speech that a round learns from.</summary>
    public double MaxHours { get; init; } = DefaultMaxHours;
}

/// <param name="Recordings">Which ones are labelled by two recognisers' agreement.</param>
/// <param name="MaxLabelError">The most word errors that those labels may be estimated to hold, in percent.</param>
public sealed record UntranscribedSettings(
    UntranscribedRecordings Recordings = UntranscribedRecordings.Textless, double MaxLabelError = 5);

/// <summary>A manifest of labelled speech, and its language.</summary>
public sealed record Donor(string Manifest, string Language);
