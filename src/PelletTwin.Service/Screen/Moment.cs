using PelletTwin.Service.Access;
using PelletTwin.Service.Live;

namespace PelletTwin.Service.Screen;

/// <summary>What the frame hands to every part of a page, once a second.</summary>
/// <param name="Second">How long the page has been open.</param>
/// <param name="Now">On the plant's clock, which the demo speeds up.</param>
/// <param name="Caller">Who is looking.</param>
/// <param name="Line">The line in the address, or else the first.</param>
/// <param name="IsLineChosen">The address names the line.</param>
internal sealed record Moment(long Second, DateTimeOffset Now, Caller Caller, LiveLine Line, bool IsLineChosen)
{
    public static string Link(string path, string? line) => line is null ? path : $"{path}{(path.Contains('?', StringComparison.Ordinal) ? '&' : '?')}line={Uri.EscapeDataString(line)}";

    /// <summary>An address that stays on the chosen line.</summary>
    public string Link(string path) => Link(path, IsLineChosen ? Line.Definition.Id : null);
}
