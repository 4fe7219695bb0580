namespace Mining.Core;

/// <summary>Whether a segment's label can be trusted. Stored JSON has these numbers.</summary>
public enum Verdict { Accepted = 0, ToCheck = 1, Rejected = 2 }
