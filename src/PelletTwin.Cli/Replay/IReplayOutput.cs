using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Twin;

namespace PelletTwin.Cli.Replay;

/// <summary>Somewhere that a replay's results go. They come in batches, in time order across all lines.</summary>
internal interface IReplayOutput
{
    void Write(IReadOnlyList<LineEstimate> estimates, IReadOnlyList<AlarmEvent> alarms);
}
