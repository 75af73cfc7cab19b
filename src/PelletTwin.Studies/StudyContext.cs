namespace PelletTwin.Studies;

/// <summary>Lets a long study say how far it is, and be stopped.</summary>
internal sealed record StudyContext(Action<string> ReportProgress, CancellationToken Cancellation)
{
    public static StudyContext Silent { get; } = new(_ => { }, CancellationToken.None);
}
