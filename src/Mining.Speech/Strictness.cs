namespace Mining.Speech;

/// <summary>How much is added to every competitor's score, in natural logarithms. More raises more doubts.</summary>
public static class Strictness
{
    public const int Default = 0;

    /// <summary>What is still in doubt here is plainly different.</summary>
    internal const int Lenient = -4;

    public static IReadOnlyList<int> Levels { get; } = [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5];
}
