namespace Mining.Speech.Models;

/// <summary>Where models run.</summary>
public enum Device
{
    /// <summary>CUDA where it works, else the CPU.</summary>
    Auto,
    Cpu,
    Cuda,
}
