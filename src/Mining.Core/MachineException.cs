namespace Mining.Core;

/// <summary>This machine lacks a program or a device, so no item can succeed. The message says how to get it.</summary>
public sealed class MachineException(string message, Exception? cause = null) : Exception(message, cause);
