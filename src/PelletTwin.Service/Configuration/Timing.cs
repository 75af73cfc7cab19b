using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Configuration;

/// <summary>The <c>timing</c> section. <paramref name="Grace"/> is how long a step waits for a signal that has not reported yet.</summary>
internal sealed record Timing(TimeSpan Grace)
{
    public static Timing Read(Setting? section) => new(section?.Optional("grace")?.Duration(max: TimeSpan.FromHours(1)) ?? TimeSpan.FromSeconds(5));
}
