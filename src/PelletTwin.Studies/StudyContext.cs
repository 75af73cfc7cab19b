using PelletTwin.Input;
using PelletTwin.Studies.Plants.Live;

namespace PelletTwin.Studies;

/// <summary>What a running study needs from outside: a way to say how far it is, to be stopped, and to read data files.</summary>
internal sealed record StudyContext(Action<string> ReportProgress, CancellationToken Cancellation)
{
    public static StudyContext Silent { get; } = new(_ => { }, CancellationToken.None);

    /// <summary>Reads the file at a path. The host supplies it, since file formats belong to the adapters.</summary>
    public Func<string, NumberTable> ReadTable { get; init; } = path => throw InputException.In(path, "this study was started without a reader for data files.");

    /// <summary>Opens the twin's results at a path. The host supplies this too.</summary>
    public Func<string, IPlantHistory> OpenHistory { get; init; } = path => throw InputException.In(path, "this study was started without a reader for the twin's results.");
}
