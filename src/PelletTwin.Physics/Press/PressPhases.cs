using MathNet.Numerics.Statistics;

namespace PelletTwin.Physics.Press;

/// <summary>Rows of a curve, both ends included.</summary>
internal readonly record struct Phase(int First, int Last)
{
    public IEnumerable<int> Rows => Enumerable.Range(First, Last - First + 1);
}

/// <summary>The parts of a stroke: compression, a hold at fixed travel or fixed load, and pushing the compact out of the die.</summary>
internal sealed record PressPhases(Phase Compression, Phase? Hold, Phase? Extrusion)
{
    private const double HeldLoadShare = 0.95;
    private const double ReleasedLoadShare = 0.2;
    private const double StillTravelShare = 0.002;
    private const double LeastExtrusionTravelShare = 0.02;
    private const int FewestHoldRows = 5;

    /// <summary>The last row before the load is taken off.</summary>
    public int EndOfPressing => (Hold ?? Compression).Last;

    public static PressPhases Of(LoadCurve curve)
    {
        var top = EndOfCompression(curve);
        var hold = FindHold(curve, top);
        return new PressPhases(new Phase(0, top), hold, FindExtrusion(curve, hold?.Last ?? top));
    }

    // When the load is held, noise decides where the peak falls, so compression ends where the plateau starts.
    private static int EndOfCompression(LoadCurve curve)
    {
        int FirstAbove(double share) => Enumerable.Range(0, curve.Count).First(i => curve.Load[i] >= share * curve.PeakLoad);
        var (near, top) = (FirstAbove(0.9), FirstAbove(0.98));
        if (curve.PeakIndex - top <= top - near + FewestHoldRows)
        {
            return curve.PeakIndex;
        }

        while (curve.Load[top + 1] - curve.Load[top] > 0.002 * curve.PeakLoad && top + 1 < curve.PeakIndex)
        {
            top++;
        }

        return top;
    }

    private static Phase? FindHold(LoadCurve curve, int top)
    {
        var still = Math.Max(StillTravelShare * curve.Travel[top], 6 * Noise(curve.Travel));
        bool IsHeld(int row) => curve.Load[row] >= HeldLoadShare * curve.PeakLoad
            || (Math.Abs(curve.Travel[row] - curve.Travel[top]) <= still && curve.Load[row] > ReleasedLoadShare * curve.PeakLoad);

        var before = Enumerable.Range(1, top).TakeWhile(back => IsHeld(top - back)).Count();
        var after = Enumerable.Range(top + 1, curve.Count - top - 1).TakeWhile(IsHeld).Count();
        var last = BeforeRelease(curve, top + after / 2, top + after);

        // A ram that only turns round also lingers at the top, but no longer on the way back than on the way in.
        double Clock(int row) => curve.Time?[row] ?? row;
        return last - top >= FewestHoldRows && Clock(last) - Clock(top) > 3 * (Clock(top) - Clock(top - before)) ? new Phase(top, last) : null;
    }

    // Relaxation slows down, so a load that stands well above the chord marks the knee where the release began.
    private static int BeforeRelease(LoadCurve curve, int middle, int last)
    {
        double AboveChord(int row) => curve.Load[row] - double.Lerp(curve.Load[middle], curve.Load[last], (row - middle) / Math.Max(1.0, last - middle));
        var knee = new Phase(middle, last).Rows.MaxBy(AboveChord);
        return AboveChord(knee) > 0.02 * curve.PeakLoad ? knee : last;
    }

    // The ram may draw back while the die is opened. Extrusion is its advance from there to beyond where it pressed.
    private static Phase? FindExtrusion(LoadCurve curve, int pressed)
    {
        var furthest = new Phase(pressed, curve.Count - 1).Rows.MaxBy(i => curve.Travel[i]);
        return curve.Travel[furthest] > (1 + LeastExtrusionTravelShare) * curve.Travel[pressed] && furthest > pressed
            ? new Phase(new Phase(pressed, furthest).Rows.Reverse().MinBy(i => curve.Travel[i]), furthest)
            : null;
    }

    // For white noise, the median size of a second difference is 1.65 standard deviations. Smooth motion adds little to it.
    private static double Noise(IReadOnlyList<double> values) =>
        values.Count < 3 ? 0 : Enumerable.Range(1, values.Count - 2).Select(i => Math.Abs(values[i - 1] - 2 * values[i] + values[i + 1])).Median() / 1.65;
}
