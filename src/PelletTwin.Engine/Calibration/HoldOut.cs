using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Correction;
using PelletTwin.Engine.Energy;
using PelletTwin.Engine.Labs;
using PelletTwin.Engine.Plants;
using PelletTwin.Engine.Twin;
using PelletTwin.Engine.Units;

namespace PelletTwin.Engine.Calibration;

/// <summary>Runs a unit's twin over a recording as it would run live, and keeps what it said from some frame on.</summary>
internal static class HoldOut
{
    public static IReadOnlyList<HeldOutQuality> Run(LineDefinition line, FrameLog log, int firstFrame, ParameterValues values, IEnumerable<LabResult> results)
    {
        var (alarms, start, length) = (new AlarmBoard(line.Id, line.AlarmTuning, _ => { }), log.TimeAt(firstFrame), BlockBuilder.LengthAt(line.Step));
        var (twin, tracker, meters, columns) = (new UnitTwin(line, values, alarms, null), new StateTracker(), new PowerMeters(line), new double[line.Columns.Count]);
        List<LabAssessment> assessments = [];
        var desk = new LabDesk(twin.Trackers.ToDictionary(each => each.Quality.Name, each => (Func<LabResult, LabAssessment>)each.Assess), length, alarms, new LabMemory(), assessments.Add);
        foreach (var result in results.OrderBy(result => result.Reported))
        {
            desk.Accept(result);
        }

        var trends = twin.Trackers.Select((_, q) => (Quality: line.Qualities[q], Points: new List<ForecastPoint>())).ToList();
        foreach (var frame in log.Read(log.Count))
        {
            var powers = meters.Read(frame);
            twin.Observe(frame, tracker.Update(frame, line.Unit, twin.Estimator.Seconds, twin.Estimator), powers);
            desk.JudgeDue(frame.Time);
            twin.Conclude(frame, tracker, ref powers, columns);
            foreach (var (quality, points) in frame.Time >= start && frame.Time.UtcTicks % length.Ticks == 0 ? trends : [])
            {
                double At(string? column) => quality.LabUnit.FromSi(quality.ColumnUnit.ToSi(columns[line.IndexOfColumn(column!)!.Value]));
                points.Add(new ForecastPoint(frame.Time, At(quality.Column), At(quality.LowColumn), At(quality.HighColumn)));
            }
        }

        var applied = assessments.GroupBy(lab => (lab.Result.Quality, lab.Result.Sampled), (_, versions) => versions.Last())
            .Where(lab => lab.Verdict == LabVerdict.Applied && lab.Result.Sampled >= start).OrderBy(lab => lab.Result.Sampled).ToLookup(lab => lab.Result.Quality);
        return [.. trends.Select(trend => new HeldOutQuality(trend.Quality, [.. applied[trend.Quality.Name]], trend.Points))];
    }
}
