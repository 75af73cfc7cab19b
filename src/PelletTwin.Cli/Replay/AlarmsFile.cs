using PelletTwin.Adapters.Tables;
using PelletTwin.Cli.Output;
using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Twin;
using PelletTwin.Input.Settings;

namespace PelletTwin.Cli.Replay;

/// <summary>Writes alarms.csv: a row each time an alarm is raised or cleared.</summary>
internal sealed class AlarmsFile : IReplayOutput
{
    private readonly OutputFile file;

    public AlarmsFile(OutputFile file) => (this.file = file).Write("time,line,alarm,signal,event,message,priority\n");

    public void Write(IReadOnlyList<LineEstimate> estimates, IReadOnlyList<AlarmEvent> alarms)
    {
        foreach (var alarm in alarms)
        {
            string[] cells = [EstimatesFile.Time(alarm.Time), alarm.Line, alarm.Alarm, alarm.Signal, alarm.IsRaised ? "raised" : "cleared", alarm.Message, alarm.Priority.ToKebabCase()];
            file.Write(string.Join(',', cells.Select(CsvText.Cell)) + "\n");
        }
    }
}
