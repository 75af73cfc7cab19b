using PelletTwin.Service.Access;

namespace PelletTwin.Service.Api;

/// <summary>What a person writes beside an alarm or a lab result.</summary>
internal static class Comment
{
    public const int Longest = 500;

    public static string Checked(string? text) =>
        text?.Length > Longest ? throw RefusalException.Invalid($"A comment or reason may have at most {Longest} characters.") : text?.Trim() ?? "";
}
