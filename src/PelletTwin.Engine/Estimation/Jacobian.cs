using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PelletTwin.Engine.Units;
using PelletTwin.Physics.Numerics;

namespace PelletTwin.Engine.Estimation;

/// <summary>How a step's states and outputs change with the tracked states before it, by forward differences.</summary>
internal sealed class Jacobian
{
    /// <summary>Of a state's spread.</summary>
    public const double Nudge = 1e-4;

    private readonly UnitModel model;
    private readonly int[] tracked;
    private readonly double seconds;
    private readonly int stateCount, substeps;
    private readonly double[] nudges, perNudge, scalars;
    private readonly Lanes[] lanes;

    public Jacobian(UnitModel model, int[] tracked, double seconds)
    {
        (this.model, this.tracked, this.seconds) = (model, tracked, seconds);
        (stateCount, substeps) = (model.States.Count, model.StepsIn(seconds, seconds));

        // The column after the last state is the run that is not nudged.
        Rows = new VectorRows(tracked.Length + model.OutputCount, tracked.Length + 1);
        nudges = [.. tracked.Select(state => Nudge * model.States[state].Spread)];
        perNudge = [.. Enumerable.Range(0, Rows.Stride).Select(j => j < nudges.Length ? 1 / nudges[j] : 0)];
        scalars = new double[stateCount + model.OutputCount];
        lanes = model.HasLanes ? new Lanes[scalars.Length] : [];
        Outputs = new double[model.OutputCount];
    }

    /// <summary>A row for each tracked state, and then one for each output.</summary>
    public VectorRows Rows { get; }

    /// <summary>Of the run that is not nudged.</summary>
    public double[] Outputs { get; }

    public void Evaluate(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        if (model.HasLanes)
        {
            RunInLanes(state, inputs);
        }
        else
        {
            RunOneByOne(state, inputs);
        }

        var scale = MemoryMarshal.Cast<double, Vector512<double>>(perNudge.AsSpan());
        for (var i = 0; i < Rows.Count; i++)
        {
            var nominal = Rows[i, tracked.Length];
            var row = Rows.Vectors(i);
            for (var b = 0; b < row.Length; b++)
            {
                row[b] = (row[b] - Vector512.Create(nominal)) * scale[b];
            }

            if (i >= tracked.Length)
            {
                Outputs[i - tracked.Length] = nominal;
            }
        }
    }

    private int SourceOf(int row) => row < tracked.Length ? tracked[row] : stateCount + row - tracked.Length;

    private void RunInLanes(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        var flat = MemoryMarshal.Cast<Lanes, double>(lanes.AsSpan());
        for (var first = 0; first < Rows.Stride; first += Lanes.Count)
        {
            for (var i = 0; i < stateCount; i++)
            {
                lanes[i] = state[i];
            }

            for (var j = first; j < Math.Min(first + Lanes.Count, tracked.Length); j++)
            {
                flat[tracked[j] * Lanes.Count + j - first] += nudges[j];
            }

            for (var i = 0; i < substeps; i++)
            {
                model.Step(lanes.AsSpan(0, stateCount), inputs, seconds / substeps, lanes.AsSpan(stateCount));
            }

            for (var i = 0; i < Rows.Count; i++)
            {
                Rows.Vectors(i)[first / Lanes.Count] = lanes[SourceOf(i)].Value;
            }
        }
    }

    private void RunOneByOne(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        for (var j = 0; j <= tracked.Length; j++)
        {
            state.CopyTo(scalars);
            if (j < tracked.Length)
            {
                scalars[tracked[j]] += nudges[j];
            }

            model.Run(scalars.AsSpan(0, stateCount), inputs, seconds, seconds, scalars.AsSpan(stateCount));
            for (var i = 0; i < Rows.Count; i++)
            {
                Rows[i, j] = scalars[SourceOf(i)];
            }
        }
    }
}
