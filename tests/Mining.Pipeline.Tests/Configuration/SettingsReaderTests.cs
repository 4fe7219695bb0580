using Mining.Pipeline.Configuration;
using Mining.Speech.Models;

namespace Mining.Pipeline.Tests.Configuration;

public sealed class SettingsReaderTests : IDisposable
{
    private const string Least = "language: en\nsources: [http://radio.test/]\n";
    private const string Site = "language: en\nsources: [{url: 'http://radio.test/', ";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Keys_and_choices_may_be_in_any_letter_case_and_a_lone_source_needs_no_list()
    {
        var settings = Read("Language: EN\nSOURCES: HTTP://Radio.test\nDevice: CPU\nModel: BuiltIn\nrounds:");

        Assert.Equal(("en", Device.Cpu, "builtin", 3), (settings.Language, settings.Device, settings.Model, settings.Rounds));
        Assert.Equal([new Source("http://radio.test/")], settings.Sources);
    }

    [Fact]
    public void No_break_spaces_from_a_web_page_count_as_layout() =>
        Assert.Equal(
            "http://radio.test/", Read("language:\u00a0en\nsources:\n\u00a0-\u00a0http://radio.test/").Sources[0].Address);

    [Fact]
    public void Paths_count_from_the_workspace()
    {
        var settings = Read(
            "language: en\nsources: [tapes/]\nmodel: seed.onnx\ntraining: {donors: [{manifest: m, language: de}]}");

        Assert.Equal(folder["tapes"], FileAddress.ToPath(settings.Sources[0].Address));
        Assert.Equal(folder["seed.onnx"], settings.Model);
        Assert.Equal([new Donor(folder["m"], "de")], settings.Training.Donors);
    }

    [Theory]
    [InlineData("250ms", 0.25)]
    [InlineData("1.5 S", 1.5)]
    [InlineData("2", 2)]
    [InlineData("1m", 60)]
    public void A_delay_is_a_number_with_a_unit_or_seconds(string delay, double seconds) => Assert.Equal(
        seconds, Read($"language: en\nsources:\n- url: http://radio.test/\n  delay: {delay}").Sources[0].Delay?.TotalSeconds);

    [Theory]
    [InlineData("", 1)]
    [InlineData("2", 2)]
    [InlineData("50%", 50)]
    [InlineData("0.5 %", 0.5)]
    public void The_label_error_is_in_percent_with_or_without_the_sign(string written, double percent) =>
        Assert.Equal(percent, Read($"{Least}max_label_error: {written}").MaxLabelError);

    [Fact]
    public void Speakers_have_no_cap_and_the_built_in_model_unless_set()
    {
        var (plain, set) = (Read(Least), Read(Least + "max_minutes_per_speaker: 2.5\nspeaker_model: voices.onnx"));

        Assert.Equal((null, null), (plain.MaxMinutesPerSpeaker, plain.SpeakerModel));
        Assert.Equal((2.5, folder["voices.onnx"]), (set.MaxMinutesPerSpeaker, set.SpeakerModel));
    }

    [Fact]
    public void A_sources_rules_are_read_and_its_headers_are_never_shown()
    {
        var source = Read(Site + "since: 2020-02, until: 2020-02, License: CC0, exclude: /tag/, headers: {Cookie: s3cret}}]")
            .Sources[0];

        Assert.Equal((new DateOnly(2020, 2, 1), new DateOnly(2020, 2, 29)), (source.Rules.Since, source.Rules.Until));
        Assert.Equal(
            ("CC0", "/tag/", "s3cret"), (source.Rules.Licence, source.Rules.Exclude.Single(), source.Headers!["cookie"]));
        Assert.DoesNotContain("s3cret", source + System.Text.Json.JsonSerializer.Serialize(source));
        Assert.DoesNotContain("s3cret", Mistakes(Site + "headers: {Cookie:s3cret}}]"));
    }

    [Fact]
    public void A_sources_rules_take_loose_accents_and_a_date_with_slashes()
    {
        var rules = Read(Site + "until: 2020/02, licence: C\u030CRo, exclude: /zpra\u0301vy/}]").Sources[0].Rules;

        Assert.Equal((new DateOnly(2020, 2, 29), "\u010CRo"), (rules.Until, rules.Licence));
        Assert.True(rules.Excludes(new Uri("https://radio.test/zpr%C3%A1vy/1")));
    }

    [Fact]
    public void All_mistakes_are_reported_at_once_each_with_its_line()
    {
        var lines = Mistakes("langauge: en\nsources:\n- url: http://radio.test/\n  delay: fast\ndevice: 1\nrounds: -1")
            .Split('\n');

        Assert.Equal(
            [
                ":1: 'langauge' is not a setting. Did you mean 'language'?",
                ":4: 'delay: fast' is not a duration. Write, for example, 'delay: 2s'.",
                ":5: 'device: 1' is not one of auto, cpu, cuda.",
                ":6: 'rounds: -1' is not a whole number of 0 or more.",
            ],
            lines.Select(line => line.Replace(folder["mining.yaml"], "")));
    }

    [Theory]
    [InlineData("", "'language' is missing")]
    [InlineData("just words", "key: value")]
    [InlineData("language: klingonese\nsources: [a]", ":1: 'klingonese' is not a language")]
    [InlineData("language: en\nsources: []", ":2: 'sources' is empty")]
    [InlineData("language: en\nsources: [ftp://radio.test/]", "not a web address")]
    [InlineData("language: en\nsources: [{delay: 1s}]", "either 'url' or 'folder'")]
    [InlineData("language: en\nsources: [a", "not valid YAML")]
    [InlineData("language: en\nsources:\n\t- a", ":3: this is not valid YAML")]
    [InlineData(Least + "store: https://files.test/", ":3: The store is no S3 address")]
    [InlineData(Least + "max_label_error: 0%", "not a percentage above 0")]
    [InlineData(Least + "max_label_error: 51", "up to 50")]
    [InlineData(Least + "max_minutes_per_speaker: 0", "not a number above 0")]
    [InlineData(Least + "max_minutes_per_speaker: NaN", "not a number above 0")]
    [InlineData(Site + "since: 01/02/2024}]", "Write the year first")]
    [InlineData(Site + "since: 2024, until: 2023}]", "lies before")]
    [InlineData(Site + "text_xpath: '//div['}]", "no XPath")]
    [InlineData(Site + "audio_xpath: 'count(//a)'}]", "no XPath")]
    [InlineData(Site + "include: '^/news/.*'}]", "regular expression")]
    [InlineData(Site + "headers: {Host: other.test}}]", "sets the header")]
    [InlineData("language: en\nsources: [{folder: a, browser: true}]", "no meaning for a folder")]
    [InlineData(Least + "version: 2", "Update Mining")]
    [InlineData(Least + "Language: cs", ":3: 'language' is set twice")]
    [InlineData(Least + "model: [a, b]", "a single value")]
    [InlineData(Least + "training: {donors: [{manifest: m}]}", "'language' is missing")]
    public void A_mistake_names_its_cause(string yaml, string cause) => Assert.Contains(cause, Mistakes(yaml));

    [Fact]
    public void An_api_key_is_read_but_never_shown_even_when_mistyped()
    {
        var settings = Read(Least + "store: files\ntemporal: {namespace: radio, tls: yes, api_key: s3cret}");

        Assert.Equal((folder["files"], new TemporalSettings("radio", true, "s3cret")), (settings.Store, settings.Temporal));
        Assert.DoesNotContain("s3cret", settings + System.Text.Json.JsonSerializer.Serialize(settings));
        Assert.All(
            ["{api_key:s3cret}", "{api_key s3cret}", "{apikey: s3cret}", "api_key:s3cret", "{api_key: s3cret, api_key: s3cret}"],
            (string map) => Assert.DoesNotContain("s3cret", Mistakes($"{Least}temporal: {map}")));
    }

    private Settings Read(string yaml) => SettingsReader.Read(folder.Write("mining.yaml", yaml));

    private string Mistakes(string yaml) => Assert.Throws<InputException>(() => Read(yaml)).Message;
}
