namespace Mining.Cli.Hosting;

/// <summary>The example that ends each command's help.</summary>
internal static class Examples
{
    private static readonly string[] Calls =
    [
        "init radio --language cs --source https://radio.example/archive/",
        "run -w radio",
        "crawl -w radio",
        "status -w radio --json",
        "retry -w radio --step download",
        "review -w radio --port 8642",
        "export -w radio --format nemo --split --out corpus",
        "forget https://radio.example/archive/story-12 -w radio",
        "eval test/manifest.jsonl -w radio --round 0",
        "align talk.mp3 talk.txt --language en --out corpus",
        "check manifest.jsonl --language en --out checked",
        "transcribe talk.mp3 -w radio --format vtt",
        "inspect https://radio.example/archive/story-12",
        "language check -w radio",
        "language say cs --phones",
        "language model -w radio --out lm.arpa",
        "language donors -w radio --model ../other-workspace",
        "language identify clip.wav --model languages.onnx",
        "train corpus/manifest.jsonl --epochs 20 --out model.onnx",
        "models -w radio",
        "models download omnilingual-300m",
        "worker -w radio --temporal localhost:7233",
        "schedule create \"30 2 * * *\" -w radio --temporal localhost:7233",
        "schedule list -w radio --temporal localhost:7233",
        "schedule pause -w radio --temporal localhost:7233",
        "schedule resume -w radio --temporal localhost:7233",
        "schedule delete -w radio --temporal localhost:7233",
        "replay -w radio --temporal localhost:7233 --list",
        "backup /mnt/backups/radio -w radio",
        "gc -w radio",
        "doctor -w radio",
        "completion bash",
    ];

    /// <param name="command">Such as <c>mining language check</c>.</param>
    public static string Of(string command) =>
        Calls.Select(call => $"mining {call}").First(call => call.StartsWith($"{command} ", StringComparison.Ordinal));
}
