using System.ComponentModel;
using System.Diagnostics;

namespace PelletTwin.Cli.Demo;

internal static class Browser
{
    /// <summary>Does nothing without a desktop, where a text browser would take over the terminal.</summary>
    public static void TryOpen(Uri page)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY")))
        {
            return;
        }

        try
        {
            Process.Start(new ProcessStartInfo(page.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The address is in the terminal too.
        }
    }
}
