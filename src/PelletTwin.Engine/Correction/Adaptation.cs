using static PelletTwin.Engine.Correction.CorrectionState;

namespace PelletTwin.Engine.Correction;

/// <summary>Real errors mostly creep and sometimes leap. This adds doubt to a <see cref="CorrectionState"/> where the evidence points to a leap or a fault.</summary>
internal sealed class Adaptation(ErrorLaw law)
{
    private const double FaultPace = 4, FaultDeviations = 3, SettlingSeconds = 600;
    private const double TrendSeconds = 1200, TrendGate = 2, TrendGain = 4;
    private const int MillBias = WitnessBias + (int)WitnessKind.Mill;

    // A swing is a move of this many model errors within this many blocks.
    private const int LargestSwing = 2, SwingBlocks = 15;

    private readonly Witness? mill = Array.Find(law.Witnesses, witness => witness.Kind == WitnessKind.Mill);

    /// <summary>An error that has left its usual range is a fault, such as worn hammers, and a fault moves faster than usual errors do.</summary>
    public static double Widened(double variance, double error) => variance + FaultPace * Math.Max(0, error * error - variance);

    /// <summary>Call once for each block, which is the last one given, before its evidence is taken in.</summary>
    public void Apply(CorrectionState state, ReadOnlySpan<Block> blocks, double seconds)
    {
        var block = blocks[^1];
        var hasSwung = blocks.Length > SwingBlocks && Math.Abs(block.Raw - blocks[^SwingBlocks].Raw) > LargestSwing * law.Quality.ModelError;
        Unsettle(state, !float.IsNaN(block.Raw) && (block.Shocks > 0 || hasSwung), seconds);
        Follow(state, seconds);
    }

    // After a leap in a signal, such as when a probe is replaced or a leak is sealed, or a wide swing of the process, what was learned before it may no longer hold.
    private void Unsettle(CorrectionState state, bool isShocked, double seconds)
    {
        state.Unsettled = isShocked ? 1 : state.Unsettled;
        var share = state.Unsettled * seconds / (seconds + SettlingSeconds);
        state.Unsettled -= share;
        state.Covariance[Lasting * Size + Lasting] += share * (Math.Pow(state.Mean[Lasting], 2) + Math.Pow(0.3 * law.Quality.ModelError, 2));
        state.Covariance[LastingFlow * Size + LastingFlow] += share * state.Mean[LastingFlow] * state.Mean[LastingFlow];
        if (state.Unsettled > 0.2 || state.SecondsRunning < SettlingSeconds)
        {
            ForgetFaults(state);
        }
    }

    // A shock or a stop is when faults end. One that has not will soon be learned again.
    private void ForgetFaults(CorrectionState state)
    {
        void Forget(int index, double spread)
        {
            if (Math.Abs(state.Mean[index]) > FaultDeviations * spread)
            {
                state.Renew(index, 0, spread * spread);
            }
        }

        Forget(Lasting, Math.Max(law.Spread, law.Quality.ModelError));
        Forget(LastingFlow, law.FlowSpread);
        foreach (var witness in law.Witnesses)
        {
            Forget(WitnessBias + (int)witness.Kind, witness.BiasSpread);
        }
    }

    // A new load of feed changes the error in a leap, which shows as witnesses pulling one way for longer than drift explains.
    // Mills wear, so one that pulls alone is taken to have changed itself.
    private void Follow(CorrectionState state, double seconds)
    {
        var (share, usual) = (seconds / (seconds + TrendSeconds), law.Drift * law.Drift * TrendSeconds / (2 * 3600));
        double Excess(double pull) => TrendGain * share * Math.Clamp(pull * pull - TrendGate * usual, 0, Math.Pow(0.5 * law.Quality.ModelError, 2));
        if (mill is not null && state.MillPull * state.OtherPull <= 0)
        {
            state.Covariance[MillBias * Size + MillBias] += mill.MoistureSlope * mill.MoistureSlope * Excess(state.MillPull);
        }
        else
        {
            state.Covariance[Lasting * Size + Lasting] += Excess(state.MillPull + state.OtherPull);
        }

        (state.MillPull, state.OtherPull) = (state.MillPull * (1 - share), state.OtherPull * (1 - share));
    }
}
