namespace PelletTwin.Studies.Torrefaction;

/// <summary>
/// Finds roughly where a rising function crosses zero, by secant steps from a guess. A bed solves fastest beside its last solution,
/// so this takes short steps where a bracketing method would begin at the ends of the range.
/// </summary>
internal sealed record RisingRoot(double Lowest, double Highest, double LargestStep, double TypicalSlope)
{
    private const double NearEnough = 0.02;

    public bool Holds(double value) => value > Lowest && value < Highest;

    /// <summary>The last call of the function was at the value returned: near a root, beside a jump across zero, or an end of the range.</summary>
    public double Find(Func<double, double> function, double guess)
    {
        var (x, slope) = (guess, TypicalSlope);
        var (below, above, residual) = (double.NegativeInfinity, double.PositiveInfinity, function(x));
        for (var i = 0; i < 60 && Math.Abs(residual) > NearEnough && x != (residual > 0 ? Lowest : Highest) && above - below > LargestStep / 50; i++)
        {
            (below, above) = residual > 0 ? (below, x) : (x, above);
            var next = Math.Clamp(x - Math.Clamp(residual / slope, -LargestStep, LargestStep), Lowest, Highest);
            next = next > below && next < above && (i % 2 == 0 || double.IsInfinity(above - below)) ? next : (below + above) / 2;
            var reached = function(next);
            slope = (reached - residual) / (next - x) is > 0 and var secant ? secant : slope / 4;
            (x, residual) = (next, reached);
        }

        return x;
    }
}
