using System.Runtime.InteropServices;

namespace Rowan.Cli;

/// <summary>
/// .NET loads ICU at the first use of a culture, which takes longer than a small conversion, and ends the process if it
/// is not installed. So the command runs without it unless an option needs it and it is there.
/// </summary>
internal static class Icu
{
    private const int OldestVersion = 60;
    private const int NewestVersion = 110;

    /// <summary>Must run before anything touches a culture.</summary>
    public static void LoadOnlyIfNeeded(string[] args)
    {
        bool isNeeded = Array.Exists(args, arg => arg.StartsWith("--culture", StringComparison.Ordinal));
        if (OperatingSystem.IsLinux() && !(isNeeded && IsInstalled()))
            AppContext.SetSwitch("System.Globalization.Invariant", true);
    }

    // Naming any culture here, even the invariant one, would load ICU. A positive number is formatted without one.
    private static bool IsInstalled() =>
        Enumerable
            .Range(OldestVersion, NewestVersion - OldestVersion)
            .Any(version =>
                NativeLibrary.TryLoad("libicuuc.so." + version, out _)
                && NativeLibrary.TryLoad("libicui18n.so." + version, out _)
            );
}
