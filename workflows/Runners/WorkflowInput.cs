using Temporalio.Common;
using Temporalio.Workflows;

namespace Mining.Workflows.Runners;

/// <summary>What a workflow starts with, and continues as new with.</summary>
/// <param name="IsRoot">Whether it is no other's child, and so records why the run stopped.</param>
/// <param name="Language">For the search attributes. Null where the server lacks those, and from an earlier release.</param>
internal sealed record WorkflowInput<TState>(
    TaskQueues Queues, TState State, RunProgress Progress, bool IsRoot, string? Language = null);

/// <summary>What a workflow works on, as an operator sees it in its id and its search attributes.</summary>
internal sealed record WorkflowSubject(string? Source = null, int? Round = null)
{
    public static readonly SearchAttributeKey<string> LanguageKey = SearchAttributeKey.CreateKeyword("MiningLanguage");
    public static readonly SearchAttributeKey<string> SourceKey = SearchAttributeKey.CreateKeyword("MiningSource");
    public static readonly SearchAttributeKey<long> RoundKey = SearchAttributeKey.CreateLong("MiningRound");

    private const int LongestText = 150;

    /// <summary>Such as <c>-2</c> or <c>-radio.example/archive</c>.</summary>
    public string IdSuffix =>
        Source is not null ? $"-{Shortened(Source.Split("://")[^1].Trim('/'))}" : Round is not null ? $"-{Round}" : "";

    /// <summary>A long address is told by its beginning and its end.</summary>
    public static string Shortened(string text) =>
        text.Length <= LongestText ? text : $"{text[..(LongestText / 2)]}...{text[^(LongestText / 2)..]}";

    public SearchAttributeUpdate[] SearchAttributes(string language) =>
    [
        LanguageKey.ValueSet(language),
        .. Source is null ? [] : new[] { SourceKey.ValueSet(Shortened(Source)) },
        .. Round is { } round ? new[] { RoundKey.ValueSet(round) } : [],
    ];
}
