namespace Mining.Speech.Conditions;

/// <summary>The outputs of the model of conditions, in order. Each is the log odds that a frame holds it.</summary>
public enum ConditionOutput
{
    Speech,
    Music,
    SecondVoice,
}
