using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Signals;
using PelletTwin.Reports;

namespace PelletTwin.Cli.Check;

/// <summary>Judges what a trial saw of one signal.</summary>
internal static class Plausibility
{
    // No instrument resolves this. Swapped halves of a float often give it, but so does a PLC's filter on a stopped machine.
    private const double Vanishing = 1e-6;

    private static readonly TimeSpan UsualStaleAfter = TimeSpan.FromMinutes(2);

    public static SignalFinding Judge(string line, SignalDefinition signal, Subscription? subscription, SourceTrial? trial)
    {
        var finding = new SignalFinding(line, signal.Name, signal.Tag, subscription?.Source, subscription?.Address, (signal.Totaliser?.Unit ?? signal.Unit).Symbol);
        if (subscription is null || trial is null)
        {
            return finding with { Verdict = Verdict.Warning, State = "no source", Advice = "it has no 'source' and 'address', so the live twin will do without it." };
        }

        var reading = trial.LatestOf(subscription);
        if (reading is { } seen && double.IsFinite(seen.Value))
        {
            finding = finding with { Value = seen.Value * signal.Scale + signal.Offset, AgeSeconds = (trial.Ended - seen.Time!.Value).TotalSeconds };
        }

        (string State, string? Advice)? fault = reading switch
        {
            _ when !trial.Status.IsConnected => ("not connected", null),
            not { Quality: Quality.Good } when trial.Status.AddressProblems.TryGetValue(subscription, out var problem) => (finding.Value is null ? "no value" : "bad quality", problem),
            not { Quality: Quality.Good } => ("no value", "nothing came. Check the address with 'pellettwin browse'. If it is sent seldom, use a longer --wait."),
            { Value: var raw } when signal.Totaliser is null && signal.ToSi(raw) is var si && (si < signal.Min || si > signal.Max) =>
                ("out of range", $"the twin believes only {Cells.Text(signal.Unit.FromSi(signal.Min))} to {Cells.Text(signal.Unit.FromSi(signal.Max))} {signal.Unit.Symbol}. Check {subscription.Suspects}."),
            { IsHistorical: true } when finding.AgeSeconds > (signal.StaleAfter ?? UsualStaleAfter).TotalSeconds =>
                ("stale", "only an old value came. Check its publisher. If that sends only changes, add 'hold: true'."),
            _ => null,
        };
        return fault is var (state, advice) ? finding with { Verdict = Verdict.Fault, State = state, Advice = advice }
            : Math.Abs(finding.Value ?? 0) is > 0 and < Vanishing
            ? finding with { Verdict = Verdict.Warning, State = "doubtful", Advice = $"the value is next to nothing. Unless it should be zero, check {subscription.Suspects}." }
            : finding;
    }
}
