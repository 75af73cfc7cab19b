namespace PelletTwin.Service.Alarms;

/// <summary>Keeps the desk up to date, whether or not anyone has the screen open.</summary>
internal sealed partial class AlarmWatch(AlarmDesk desk, TimeProvider clock, ILogger<AlarmWatch> log) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, clock);
        string? lastProblem = null;
        do
        {
            try
            {
                desk.CatchUp();
                lastProblem = null;
            }
            catch (IOException failure)
            {
                if (failure.Message != lastProblem)
                {
                    LogHeldUp(lastProblem = failure.Message);
                }
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Error, "Alarm handling waits for the database: {Problem}")]
    private partial void LogHeldUp(string problem);
}
