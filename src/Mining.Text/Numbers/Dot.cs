namespace Mining.Text.Numbers;

/// <summary>The dot after a number, which many languages write for an ordinal.</summary>
internal enum Dot
{
    None,
    MayEndSentence,
    WithinSentence,
}
