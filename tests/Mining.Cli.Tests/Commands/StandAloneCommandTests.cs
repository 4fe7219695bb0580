using System.Text.Json.Nodes;

namespace Mining.Cli.Tests.Commands;

/// <summary>The commands that need no workspace.</summary>
public sealed class StandAloneCommandTests : IDisposable
{
    private static readonly byte[] Sentence = Spoken.Of([Spoken.News[3]]).ToWav();

    private readonly MiningProgram mining = new();

    public StandAloneCommandTests()
    {
        mining.Folder.Write("a talk.wav", Sentence);
        mining.Folder.Write("talk.txt", Spoken.News[3]);
        mining.Folder.Write("other.txt", Spoken.News[5]);
    }

    public void Dispose() => mining.Dispose();

    [Fact]
    public async Task Align_exports_the_segment_with_the_address_of_its_file()
    {
        await mining.SucceedAsync("align", "a talk.wav", "talk.txt", "--language", "en", "--out", "out");

        var segment = JsonNode.Parse(Assert.Single(File.ReadAllLines(mining.Folder["out/manifest.jsonl"])))!;
        Assert.Equal((Spoken.News[3], "s0001"), ((string)segment["text"]!, (string)segment["speaker"]!));
        Assert.Equal(mining.Folder["a talk.wav"], new Uri((string)segment["source_url"]!).LocalPath);
    }

    [Fact]
    public async Task Align_with_another_recordings_text_labels_nothing_and_succeeds()
    {
        await mining.SucceedAsync("align", "a talk.wav", "other.txt", "--language", "en", "--out", "out");

        Assert.Empty(File.ReadAllLines(mining.Folder["out/manifest.jsonl"]));
    }

    [Theory]
    [InlineData("text", "^many children walked to school")]
    [InlineData(
        "json", """^\{"audio_filepath":"a talk.wav","text":"many children .*"words":\[\{"word":"many","start":0\.\d+,"end":""")]
    [InlineData("ctm", @"^a_talk 1 0\.\d\d 0\.\d\d many\n")]
    [InlineData("vtt", @"^WEBVTT\n\n00:00:00\.\d{3} --> 00:00:0\d\.\d{3}\nmany children")]
    [InlineData("srt", @"^1\n00:00:00,\d{3} --> 00:00:0\d,\d{3}\nmany children.*\n\n2\n")]
    public async Task Transcribe_writes_each_format(string format, string pattern) => Assert.Matches(
        pattern, await mining.SucceedAsync(
            "transcribe", "a talk.wav", "--language", "en", "--text", "talk.txt", "--format", format));

    [Theory]
    [InlineData("align talk.txt talk.txt --language en --out o", "no audio")]
    [InlineData("align lost.wav talk.txt --language en --out o", "lost.wav")]
    [InlineData("align lost.wav lost.txt --language en --out o", "lost.txt")]
    [InlineData("align lost.wav talk.txt --language en --out o --model talk.txt", "not an ONNX model")]
    [InlineData("transcribe lost.wav --language en --text talk.txt", "lost.wav")]
    [InlineData("transcribe lost.wav --language en", "--vocabulary")]
    [InlineData("train talk.txt --language en --out m.onnx", "talk.txt:1")]
    [InlineData("models whisper", "'mining models' lists")]
    public async Task Unusable_input_ends_on_its_cause_and_exit_code_2(string call, string hint)
    {
        var outcome = await mining.RunAsync(call.Split(' '));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(hint, outcome.Error.TrimEnd().Split('\n')[^1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_a_gpu_cuda_fails_in_one_line_and_auto_says_nothing()
    {
        mining.Variables["CUDA_VISIBLE_DEVICES"] = "-1";
        string[] call = ["align", "a talk.wav", "talk.txt", "--language", "en", "--out", "out", "--device"];

        var (cuda, auto) = (await mining.RunAsync([.. call, "cuda"]), await mining.RunAsync([.. call, "auto"]));

        Assert.Equal((1, 0), (cuda.ExitCode, auto.ExitCode));
        Assert.Contains("CUDA cannot be used", Assert.Single(cuda.Error.TrimEnd().Split('\n').Except(["Aligning..."])),
            StringComparison.Ordinal);
        Assert.DoesNotContain("cuda", auto.Error, StringComparison.OrdinalIgnoreCase);
    }
}
