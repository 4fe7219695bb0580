using Mining.Text.Pronunciation;

namespace Mining.Speech.Models;

/// <summary>What kind of model a file holds, and what it gives before it is put into our frames and labels.</summary>
public sealed record ModelSignature(string Family, TokenKind Tokens, int Outputs, double FrameSeconds)
{
    public const string OwnFamily = "Mining";
}
