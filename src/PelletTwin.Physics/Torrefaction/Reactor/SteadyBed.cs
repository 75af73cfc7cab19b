using PelletTwin.Physics.Torrefaction.Chemistry;

namespace PelletTwin.Physics.Torrefaction.Reactor;

/// <summary>
/// Finds the state that <see cref="MovingBed.Step"/> settles to at its longest step, which is plug flow. The unknowns are the gas
/// temperatures. It starts from its last answer, so that a search over similar beds is fast; so it is not thread-safe.
/// </summary>
internal sealed class SteadyBed
{
    // How many kelvin of mismatch a miss of one is worth.
    private const double MissWeight = 10;

    private QuasiNewton? solver, seeker;
    private (int Cells, GasDirection Direction) solved;

    /// <summary>Needs feed and gas to flow. Null if the temperatures do not converge.</summary>
    public BedProfile? Solve(MovingBed bed, BedConditions run)
    {
        var march = new March(bed, run);
        if (solved == (bed.Cells, bed.Direction) && solver?.TrySolve(march.Mismatch) == true)
        {
            return march.Profile();
        }

        // Without a good guess, the bed is started cold and left to settle. That also picks the cooler of two steady states.
        var state = new double[bed.StateSize];
        bed.FillWithFeed(state, run);
        solved = (bed.Cells, bed.Direction);
        for (var passes = 2; passes <= 128; passes *= 4)
        {
            bed.Step(state, run, passes * bed.Holdup / run.DryFeed);
            solver = new QuasiNewton(march.GasOver(state));
            if (solver.TrySolve(march.Mismatch))
            {
                return march.Profile();
            }
        }

        solver = null;
        return null;
    }

    /// <summary>Makes <see cref="Seek"/> start from the last answer of <see cref="Solve"/>, which was at this setting.</summary>
    public void BeginSeeking(double setting) => seeker = new QuasiNewton([.. solver!.Point, setting]);

    /// <summary>Solves for the temperatures together with one setting, on the scale of a temperature, that brings a miss to zero.</summary>
    public (BedProfile Bed, double Setting)? Seek(MovingBed bed, Func<double, BedConditions> runAt, Func<BedProfile, double> miss)
    {
        (BedProfile, double)? last = null;
        return seeker!.TrySolve(unknowns =>
        {
            var march = new March(bed, runAt(unknowns[^1]));
            var mismatch = march.Mismatch(unknowns);
            last = (march.Profile(), unknowns[^1]);
            return [.. mismatch, MissWeight * miss(last.Value.Item1)];
        }) ? last : null;
    }

    /// <summary>The chips' way down past guessed gas temperatures, and then the gas's way past those chips.</summary>
    private sealed class March(MovingBed bed, BedConditions run)
    {
        private readonly double[] state = new double[bed.StateSize];
        private readonly ChipExchange[] exchanges = new ChipExchange[bed.Cells];
        private readonly GasStream[] leaving = new GasStream[bed.Cells];
        private GasStream drawn, outlet;

        public double[] Mismatch(double[] arriving)
        {
            bed.ChipIn(state, 0).Fill(bed.Feed(run));
            for (var cell = 0; cell < bed.Cells; cell++)
            {
                bed.ChipIn(state, Math.Max(0, cell - 1)).CopyTo(bed.ChipIn(state, cell));
                exchanges[cell] = bed.Expose(bed.ChipIn(state, cell), cell, run, arriving[cell], bed.Holdup * bed.ShareOf(cell) / run.DryFeed);
            }

            var mismatch = new double[bed.Cells];
            outlet = bed.Recycle(state, run);
            for (var passed = 0; passed < bed.Cells; passed++)
            {
                var cell = bed.CellOnGasPath(passed);
                mismatch[cell] = arriving[cell] - outlet.Temperature;
                leaving[cell] = MovingBed.Past(outlet with { Temperature = arriving[cell] }, exchanges[cell]);
                outlet = leaving[cell].Part(1 - bed.DrawnAfter(cell));
                drawn = bed.DrawnAfter(cell) > 0 ? leaving[cell].Part(bed.DrawnAfter(cell)) : drawn;
            }

            return mismatch;
        }

        /// <summary>A guess at the gas that arrives in each cell: as hot as the chips that it has just left.</summary>
        public double[] GasOver(double[] chips) =>
        [
            .. Enumerable.Range(0, bed.Cells).Select(cell => bed.CellOnGasPath(cell) is > 0 and var passed
                ? bed.ChipIn(chips, bed.CellOnGasPath(passed - 1))[^1].Temperature(bed.Wood.Material)
                : run.GasTemperature),
        ];

        public BedProfile Profile() =>
            new(bed, run, state, leaving, new(bed.MeanChipIn(state, bed.Cells - 1), outlet, drawn, exchanges.Sum(exchange => exchange.HeatLost)));
    }
}
