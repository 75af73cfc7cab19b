using PelletTwin.Engine.Labs;

namespace PelletTwin.Engine.Inferentials.Fitting;

/// <summary>A lab result, with the inputs' ladders at its sample time: every input's first rung, then every input's second, and so on.</summary>
internal sealed record TrainingRow(LabResult Result, double[] Features)
{
    public double SecondsAfter(TrainingRow earlier) => (Result.Sampled - earlier.Result.Sampled).TotalSeconds;

    /// <summary>The usual time between results, in s.</summary>
    public static double UsualInterval(IReadOnlyList<TrainingRow> rows) => rows.Skip(1).Zip(rows, (row, before) => row.SecondsAfter(before)).Order().ElementAt((rows.Count - 1) / 2);
}
