using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Input;
using PelletTwin.Storage;
using PelletTwin.Storage.Labs;

namespace PelletTwin.Service.Live;

/// <summary>What every lab entry must satisfy, however it comes in. Whether its value is plausible is for the twin to judge.</summary>
internal static class LabRules
{
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromMinutes(5);

    /// <summary>The result for the twin, or null if the entry changes nothing.</summary>
    public static LabResult? Admit(LineDefinition line, LabEntry entry, LabResult? last, DateTimeOffset linePresent, DateTimeOffset now)
    {
        var sampled = FormattableString.Invariant($"{entry.Sampled.UtcDateTime:yyyy-MM-dd HH:mm} UTC");
        var problem = entry switch
        {
            _ when line.Qualities.All(quality => quality.Name != entry.Quality) =>
                $"{line.Id} has no quality '{entry.Quality}'. {Spelling.Suggest(entry.Quality, line.Qualities.Select(quality => quality.Name))}",
            _ when entry.Sampled > now + ClockTolerance => $"The sample time {sampled} is in the future. Check the date and the time zone.",
            _ when entry.Sampled < DateTimeOffset.UnixEpoch => $"The sample time {sampled} is too long ago. Check the year.",
            { IsWithdrawal: true } when last is null => $"There is no result for the sample of {sampled} to withdraw.",
            { IsWithdrawal: false } when !double.IsFinite(entry.Value) => "The result must be a number.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }

        // A correction must reach the twin after the result that it corrects.
        var reported = UnixTime.Later(UnixTime.Earlier(entry.Reported ?? linePresent, now), last?.Reported ?? entry.Sampled);
        return Repeats(entry, last) ? null : new LabResult(entry.Quality, entry.Sampled.ToUniversalTime(), reported.ToUniversalTime(), entry.Value) { IsWithdrawal = entry.IsWithdrawal };
    }

    public static bool Repeats(LabEntry entry, LabResult? last) => last is not null && last.IsWithdrawal == entry.IsWithdrawal && (entry.IsWithdrawal || last.Value == entry.Value);
}
