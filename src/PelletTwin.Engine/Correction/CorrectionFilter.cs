using static PelletTwin.Engine.Correction.CorrectionState;

namespace PelletTwin.Engine.Correction;

/// <summary>
/// A small Kalman filter on the model's error, which takes one block at a time. It is cheap to run again from
/// an earlier block, and that is how a lab result applies at its sample time.
/// </summary>
internal sealed class CorrectionFilter(ErrorLaw law, TimeSpan blockLength)
{
    /// <summary>Places in <see cref="Innovations"/>. Each kind of witness follows.</summary>
    public const int LabChannel = 0, MeterChannel = 1, WitnessChannel = 2, Channels = 5;

    // In standard deviations. The lab is the reference, so its surprises are believed sooner.
    private const double Gate = 4, LabGate = 2;
    private const double FlowSeconds = 24 * 3600, BriefFlowSeconds = 300;

    // In model errors.
    private const double LargestError = 8;
    private const double MeterBiasSeconds = 12 * 3600;

    // Lab sample times are written down to within a few minutes.
    private const double SampleTimeDoubt = 90;

    private readonly double blockSeconds = blockLength.TotalSeconds;
    private readonly double witnessSeconds = law.Witnesses.Select(witness => witness.Delay + witness.Lag).DefaultIfEmpty(1).Average();
    private readonly Adaptation adaptation = new(law);
    private readonly double[] slopes = new double[Size], gain = new double[Size];

    /// <summary>Only calibration may look at the inline meter. A live prediction that had absorbed it could not see it drift.</summary>
    public bool UsesMeter { get; init; }

    /// <summary>Whether it changes its pace on signs of a fault or a leap. Without that, its surprises vary smoothly with the parameters, as a fit needs.</summary>
    public bool Adapts { get; init; } = true;

    public double[] Innovations { get; } = new double[Channels];

    public double[] InnovationVariances { get; } = new double[Channels];

    public CorrectionState Start()
    {
        var state = new CorrectionState();
        Fade(state, double.PositiveInfinity, 0);
        return state;
    }

    /// <summary>Advances the state over the last of the blocks. The ones before it are the past that the witnesses now see.</summary>
    public void Advance(CorrectionState state, ReadOnlySpan<Block> blocks)
    {
        var block = blocks[^1];
        var seconds = state.Ticks == 0 ? blockSeconds : (double)(block.Ticks - state.Ticks) / TimeSpan.TicksPerSecond;
        var isRunning = !float.IsNaN(block.Raw);
        state.Ticks = block.Ticks;
        state.SecondsRunning = isRunning && seconds < 1.5 * blockSeconds ? Math.Min(state.SecondsRunning + seconds, 1e6) : 0;
        Fade(state, seconds, isRunning ? block.Variance : 0);
        if (Adapts)
        {
            adaptation.Apply(state, blocks, seconds);
        }

        Array.Fill(Innovations, double.NaN);
        if (!isRunning)
        {
            return;
        }

        foreach (var witness in law.Witnesses)
        {
            var before = state.Mean[Lasting];
            Hear(state, witness, blocks);
            var pull = state.Mean[Lasting] - before;
            (state.MillPull, state.OtherPull) = witness.Kind == WitnessKind.Mill ? (state.MillPull + pull, state.OtherPull) : (state.MillPull, state.OtherPull + pull);
        }

        var earlier = blocks.Length > 1 && !float.IsNaN(blocks[^2].Raw) ? blocks[^2].Raw : block.Raw;
        var rate = (block.Raw - earlier) / blockSeconds;
        var perValue = 1 / law.Quality.SlopeAt(law.Quality.FromScale(block.Raw + state.Correction()));
        if (!float.IsNaN(block.Lab))
        {
            Array.Clear(slopes);
            slopes[Lasting] = slopes[Brief] = 1;
            Correct(state, LabChannel, block.Lab - block.Raw - state.Correction(), Math.Pow(law.LabError * Math.Max(perValue, 0.8), 2) + Math.Pow(rate * SampleTimeDoubt, 2), Lasting);
        }

        if (UsesMeter && !float.IsNaN(block.Meter))
        {
            Array.Clear(slopes);
            slopes[Lasting] = slopes[Brief] = slopes[MeterBias] = 1;
            Correct(state, MeterChannel, block.Meter - (block.Raw + earlier) / 2 - state.Correction() - state.Mean[MeterBias], Math.Pow(0.05 * law.Quality.ModelError * perValue, 2), MeterBias);
        }
    }

    private double Widened(double variance, double error) => Adapts ? Adaptation.Widened(variance, error) : variance;

    private void Fade(CorrectionState state, double seconds, double modelVariance)
    {
        double Kept(double lifetime) => lifetime / (lifetime + seconds);
        var (spread, briefKept) = (law.Spread * law.Spread, Kept(law.ScatterTime));
        state.Renew(Lasting, Kept(2 * 3600 * spread / (law.Drift * law.Drift)), Widened(spread, state.Mean[Lasting]));
        state.Mean[Lasting] = Math.Clamp(state.Mean[Lasting], -LargestError * law.Quality.ModelError, LargestError * law.Quality.ModelError);
        state.Renew(Brief, briefKept, law.Scatter * law.Scatter + modelVariance);
        state.Absorbed += (modelVariance - state.Absorbed) * (1 - briefKept * briefKept);
        if (UsesMeter)
        {
            state.Renew(MeterBias, Kept(MeterBiasSeconds), Math.Pow(0.15 * law.Quality.ModelError, 2));
        }

        if (law.Witnesses.Length == 0)
        {
            return;
        }

        state.Renew(LastingFlow, Kept(FlowSeconds), Widened(law.FlowSpread * law.FlowSpread, state.Mean[LastingFlow]));
        state.Renew(BriefFlow, Kept(BriefFlowSeconds), law.FlowScatter * law.FlowScatter);
        foreach (var witness in law.Witnesses)
        {
            state.Renew(WitnessBias + (int)witness.Kind, Kept(Witness.BiasSeconds), Widened(witness.BiasSpread * witness.BiasSpread, state.Mean[WitnessBias + (int)witness.Kind]));
        }

        var (kept, covariance) = (Kept(witnessSeconds), state.Covariance);
        state.Mean[Seen] = kept * state.Mean[Seen] + (1 - kept) * state.Correction();
        for (var j = 0; j < Size; j++)
        {
            covariance[Seen * Size + j] = kept * covariance[Seen * Size + j] + (1 - kept) * (covariance[Lasting * Size + j] + covariance[Brief * Size + j]);
        }

        for (var j = 0; j < Size; j++)
        {
            covariance[j * Size + Seen] = kept * covariance[j * Size + Seen] + (1 - kept) * (covariance[j * Size + Lasting] + covariance[j * Size + Brief]);
        }
    }

    private void Hear(CorrectionState state, Witness witness, ReadOnlySpan<Block> blocks)
    {
        var (kind, back) = ((int)witness.Kind, witness.Delay / blockSeconds);
        var (whole, part) = ((int)back, back % 1);
        ref var flow = ref state.Arrived[2 * kind];
        ref var raw = ref state.Arrived[2 * kind + 1];
        if (state.SecondsRunning < (whole + 2) * blockSeconds || blocks.Length < whole + 2 || double.IsNaN(flow + raw))
        {
            (flow, raw) = (blocks[^1].Product, blocks[^1].Raw);
            return;
        }

        var (newer, older, share) = (blocks[^(whole + 1)], blocks[^(whole + 2)], blockSeconds / (blockSeconds + witness.Lag));
        flow += share * (newer.Product + part * (older.Product - newer.Product) - flow);
        raw += share * (newer.Raw + part * (older.Raw - newer.Raw) - raw);

        // After a start the bins are still filling, and a machine that idles or stands says nothing.
        var heard = blocks[^1].Witness(witness.Kind) / witness.Level;
        if (state.SecondsRunning < Math.Max(1800, witness.Delay + 3 * witness.Lag) || !(heard > 0.4) || !(flow > 0.3 * witness.Flow))
        {
            return;
        }

        var (moisture, load) = (law.Quality.FromScale(raw + state.Mean[Seen]), flow / witness.Flow);
        var flowError = state.Mean[LastingFlow] + state.Mean[BriefFlow];
        Array.Clear(slopes);
        slopes[Seen] = witness.MoistureSlope * load * law.Quality.SlopeAt(moisture);
        slopes[LastingFlow] = slopes[BriefFlow] = load * (witness.FlowShare + witness.MoistureSlope * (moisture - Witness.ReferenceMoisture));
        slopes[WitnessBias + kind] = 1;

        // A straight-line law is trusted less far from the moisture it was fitted at.
        var stretch = witness.MoistureSlope * Math.Max(0, Math.Abs(moisture - Witness.ReferenceMoisture) - 0.04);
        var expected = witness.Expected(flow * (1 + flowError), moisture) / witness.Level + state.Mean[WitnessBias + kind];
        Correct(state, WitnessChannel + kind, heard - expected, witness.Noise * witness.Noise + stretch * stretch, WitnessBias + kind);

        // Back in the signal's own unit, or calibration could shrink its misses by raising the level.
        Innovations[WitnessChannel + kind] *= witness.Level;
        InnovationVariances[WitnessChannel + kind] *= witness.Level * witness.Level;
    }

    // A surprise past the gate is put down to a jump in the state named by blame.
    private void Correct(CorrectionState state, int channel, double innovation, double noise, int blame)
    {
        var covariance = state.Covariance;
        var variance = noise;
        for (var i = 0; i < Size; i++)
        {
            gain[i] = Estimation.VectorRows.Dot(slopes, covariance.AsSpan(i * Size, Size));
            variance += slopes[i] * gain[i];
        }

        (Innovations[channel], InnovationVariances[channel]) = (innovation, variance);
        var jump = Math.Max(0, innovation * innovation - (channel == LabChannel ? LabGate * LabGate : Gate * Gate) * variance);
        covariance[blame * Size + blame] += jump;
        gain[blame] += jump;
        variance += jump;
        for (var i = 0; i < Size; i++)
        {
            state.Mean[i] += gain[i] * innovation / variance;
            for (var j = 0; j < Size; j++)
            {
                covariance[i * Size + j] -= gain[i] * gain[j] / variance;
            }
        }
    }
}
