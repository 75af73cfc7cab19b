namespace PelletTwin.Physics.Press;

/// <summary>One test or stroke. Whatever signs the machine used, the peak load and the travel towards it are positive here.</summary>
internal sealed class LoadCurve
{
    /// <summary>Takes finite values of equal count, at least two: displacement in m, load in N and optionally time in s.</summary>
    public LoadCurve(IReadOnlyList<double> displacement, IReadOnlyList<double> load, IReadOnlyList<double>? time = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(load.Count, 2);
        ArgumentOutOfRangeException.ThrowIfNotEqual(displacement.Count, load.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(time?.Count ?? load.Count, load.Count);

        PeakIndex = Enumerable.Range(0, load.Count).MaxBy(i => Math.Abs(load[i]));
        var loadSign = load[PeakIndex] < 0 ? -1 : 1;
        var travelSign = displacement[PeakIndex] < displacement[0] ? -1 : 1;
        Load = [.. load.Select(value => loadSign * value)];
        Travel = [.. displacement.Select(value => travelSign * (value - displacement[0]))];
        Time = time;
    }

    /// <summary>m from the first row.</summary>
    public IReadOnlyList<double> Travel { get; }

    /// <summary>N.</summary>
    public IReadOnlyList<double> Load { get; }

    /// <summary>s.</summary>
    public IReadOnlyList<double>? Time { get; }

    public int Count => Load.Count;

    /// <summary>The first row with the largest load.</summary>
    public int PeakIndex { get; }

    public double PeakLoad => Load[PeakIndex];

    /// <summary>J from the first row to the peak, with no correction.</summary>
    public double WorkToPeak => Math.Abs(Work(0, PeakIndex));

    /// <summary>J between two rows by the trapezoid rule, less what a frame of this compliance in m/N stores.</summary>
    public double Work(int first, int last, double compliance = 0)
    {
        var work = 0.0;
        for (var i = first + 1; i <= last; i++)
        {
            work += (Load[i - 1] + Load[i]) / 2 * (Travel[i] - Travel[i - 1]);
        }

        return work - compliance * (Load[last] * Load[last] - Load[first] * Load[first]) / 2;
    }
}
