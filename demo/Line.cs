namespace Mining.Demo;

/// <summary>A sentence or two, and the audio file in which one voice says them.</summary>
internal sealed record Line(string Text, string AudioPath)
{
    public int Words => Text.Split(' ').Length;
}
